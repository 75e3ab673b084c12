import { type Column, columnsOf, type Field, type Model, type StoredRow } from '@teal/model';
import { any, type Condition, EVERY_ROW, isEveryRow, isNoRow, maskedColumn } from '@teal/selection';
import {
  type Actor,
  gives,
  grantsOn,
  hasRules,
  isRight,
  sameRef,
  variablesOf,
  WHOLE_SITE,
} from '../actor.js';
import { bindGrant, type BoundGrant, type Subject } from './bind-grant.js';

function rowsOf(grants: readonly BoundGrant[]): Condition {
  return grants.some(({ mark }) => !mark) ? EVERY_ROW : any(grants.map(({ rows }) => rows));
}

function isUnder({ mark }: BoundGrant, row: StoredRow): boolean {
  const answer = mark ? row.get(mark) : 't';
  if (answer === undefined) throw new Error('A row was read without its marks; select wholeColumns(admin).');
  return answer === 't';
}

/**
 * What one person's grants allow on one model; no hook has a say here. A field of a row is allowed only where a single
 * grant allows both.
 */
export class ModelGrants {
  /** Also those that allow nothing. */
  readonly all: readonly BoundGrant[];
  readonly marks: readonly Column[];
  readonly hasRules: boolean;
  /** The rows that exist for the person. With no grant that is all: they view none, but may point at any. */
  readonly scope: Condition;

  private readonly sound: readonly BoundGrant[];
  /** Those that decide what is seen: the ones that give view, or failing those the others. */
  private readonly seeing: readonly BoundGrant[];
  private readonly masked = new Map<Field, Field>();

  constructor(
    readonly model: Model,
    private readonly actor: Actor,
  ) {
    const given = actor.superuser ? [{ model: WHOLE_SITE, rights: ['view'] }] : grantsOn(actor, model.ref);
    const variables = variablesOf(actor);
    this.hasRules = given.some(hasRules);
    this.all = given.map((grant) => bindGrant(model, grant, variables));
    this.sound = this.all.filter(({ fault }) => fault === undefined);
    this.marks = this.sound.flatMap(({ mark }) => mark ?? []);

    const viewing = this.all.filter(({ grant }) => gives(grant, 'view'));
    const own = this.all.filter(({ grant }) => sameRef(grant.model, model.ref) || grant.rights.some(isRight));
    this.seeing = (viewing.length > 0 ? viewing : own).filter(({ fault }) => fault === undefined);
    this.scope = this.hasRules ? rowsOf(this.seeing) : EVERY_ROW;
  }

  /** The grants that give a right: on the row, or else on any. */
  giving(right: string, row?: StoredRow): BoundGrant[] {
    return this.sound.filter(
      (each) => (this.actor.superuser || gives(each.grant, right)) && (!row || isUnder(each, row)),
    );
  }

  /** The grants that a row falls under. */
  on(row: StoredRow): BoundGrant[] {
    return this.sound.filter((each) => isUnder(each, row));
  }

  holds(right: string, row?: StoredRow): boolean {
    return this.giving(right, row).length > 0;
  }

  /** The rows on which the person has a right. */
  rows(right: string): Condition {
    return rowsOf(this.giving(right));
  }

  /** Those of the person's rows in which they see a subject. */
  guard(subject: Subject): Condition {
    if (!this.hasRules) return EVERY_ROW;
    const showing = this.seeing.filter(({ hidden }) => !hidden.has(subject));
    return showing.length > 0 && showing.length === this.seeing.length ? EVERY_ROW : rowsOf(showing);
  }

  /** Whether they see it in this row, or else in any. */
  shows(subject: Subject, row?: StoredRow): boolean {
    if (!this.hasRules) return true;
    return this.seeing.some((each) => !each.hidden.has(subject) && (!row || isUnder(each, row)));
  }

  /** Whether they see it in every row that they see. */
  alwaysShows(subject: Subject): boolean {
    return isEveryRow(this.guard(subject));
  }

  /** Whether a form has it: that of this row, or else that of a new one. */
  offers(subject: Subject, row?: StoredRow): boolean {
    if (row || !this.hasRules) return this.shows(subject, row);
    const adding = this.giving('add');
    return adding.length > 0 ? adding.some(({ hidden }) => !hidden.has(subject)) : this.shows(subject);
  }

  /** Whether a right lets them set it, on this row or else on some. */
  lets(right: string, subject: Subject, row?: StoredRow): boolean {
    return !this.hasRules || this.giving(right, row).some(({ locked }) => !locked.has(subject));
  }

  /** The field as the person may read it: itself, masked in some rows, or not at all. */
  field(field: Field): Field | undefined {
    const guard = this.guard(field);
    if (isEveryRow(guard)) return field;
    if (isNoRow(guard)) return undefined;
    if (!this.masked.has(field))
      this.masked.set(field, { ...field, column: maskedColumn(field.column, guard) });
    return this.masked.get(field);
  }

  /** A stored row with NULL for what is hidden in it, for code whose result the person will see. */
  censor(row: StoredRow): StoredRow {
    const hidden = columnsOf([...this.model.fields.values()].filter((field) => !this.shows(field, row)));
    return { get: (column) => (hidden.includes(column) ? null : row.get(column)) };
  }

  /** The same for all rows that fall under the same grants. */
  variant(row: StoredRow | undefined): string {
    return row ? this.marks.map((mark) => row.get(mark) ?? 'f').join('') : '';
  }

  /** Whether no grant's rule keeps any row or field from their sight. */
  get seesAll(): boolean {
    return (
      !this.hasRules ||
      (isEveryRow(this.scope) &&
        this.seeing.every(({ hidden }) => [...hidden].every((subject) => this.alwaysShows(subject))))
    );
  }
}
