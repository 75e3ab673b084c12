import type { Right } from '@teal/access';
import type { ExtraValues, InlineChanges, Submitted, TableRow } from '@teal/admin';
import { Place, type ResolvedForm } from '@teal/editing';
import { t, translate } from '@teal/i18n';
import {
  type Assignment,
  type Assignments,
  type Draft,
  type Field,
  humanize,
  type Model,
  namedSubjects,
  relationOfField,
  type StoredRow,
  type Wire,
} from '@teal/model';
import { type Cell, FieldErrors, WHOLE_FORM } from '@teal/platform';
import type { BoundInline } from '@teal/site';
import type { LinkEdit } from '../save/many-to-many.js';
import { Write } from '../write.js';

export type SubmittedValues = Readonly<Record<string, unknown>>;

/** What a save does to the rows of one inline. */
export interface InlineSet {
  readonly inline: BoundInline;
  readonly rows: Plan[];
  /** No row has an order above this, before or after the save. */
  lastOrder?: bigint;
}

/** What one save is to do to one row, and all that is wrong with that. */
export class Plan {
  readonly errors = new FieldErrors();
  /** The present value of each field that someone else has changed. */
  readonly conflicts = new Map<string, Wire>();
  /** Only the fields whose value is new. */
  readonly assignments = new Map<Field, Assignment>();
  readonly linkEdits: LinkEdit[] = [];
  readonly extra = new Map<string, ExtraValues[string]>();
  /** Foreign keys whose target is known to be in order, or does not exist yet. */
  readonly unchecked = new Set<Field>();
  readonly sets: InlineSet[] = [];
  /** Absent when no value was read: the row is deleted, refused or only moved. */
  form: ResolvedForm | undefined;
  /** Whether its hooks run. They do not for a row that was sent only as the way to its own inlines. */
  touched = false;
  /** The right whose grants must allow the write, if not its action's own. Null for an action that is granted as a whole. */
  right: Right | null | undefined;
  /** The row that it is a copy of. */
  source: Place | undefined;
  /** For a deleted row that comes back: the values that it had. */
  restored: Map<Field, Assignment> | undefined;
  /** Once it is written. */
  saved: StoredRow | undefined;
  private made: Draft | undefined;

  constructor(
    readonly place: Place,
    readonly action: 'add' | 'change' | 'delete' | 'none',
    /** Its place in the list that was sent; absent for a row that Teal itself copies or moves. */
    readonly index?: number,
    readonly parent?: Plan,
  ) {}

  get model(): Model {
    return this.place.model;
  }

  /** The row with its new values, as hooks receive and may change it. */
  get object(): TableRow {
    return (this.made ??= this.model.lifecycle.draft(this.place.row, this.assignments)).object as TableRow;
  }

  /** The assignments, with those that hooks have made. */
  values(): Assignments {
    return this.made?.changes() ?? this.assignments;
  }

  /** Sets a field that the form lacks. */
  assign(field: Field, text: Cell): void {
    this.unchecked.add(field);
    if (this.assignments.get(field)?.text === text) return;
    for (const [each, assignment] of this.values()) this.assignments.set(each, assignment);
    this.assignments.set(field, { text });
    this.made = undefined;
  }

  written(row: StoredRow): void {
    this.saved = row;
    this.made ??= this.model.lifecycle.draft(row, new Map());
    this.made.refresh(row);
  }

  /** Puts a message where the person will see it: on those of the fields that the form has, or else on the whole row. */
  report(names: readonly string[], message: string): void {
    const meant = names.map((name) => namedSubjects(this.model, name)[0]?.name ?? name);
    const shown = meant.filter((name) => this.form?.entries.has(name) ?? false);
    for (const name of shown) this.errors.add(name, message);
    const [first = WHOLE_FORM] = meant;
    if (shown.length > 0) return;
    const label = translate(this.labelOf(first));
    if (first === WHOLE_FORM || this.sets.some(({ inline }) => inline.name === first))
      this.errors.add(first, message);
    else
      this.errors.add(
        WHOLE_FORM,
        meant.length > 1 || message.startsWith(`${label} `) ? message : t`${label}: ${message}`,
      );
  }

  labelOf(name: string): string {
    const field = this.model.fields.get(name);
    return (field && (relationOfField(this.model, field) ?? field).label) ?? humanize(name);
  }

  submitted({ request }: Write): Submitted<TableRow, TableRow, string> {
    return {
      ...request,
      row: this.object,
      before: this.place.object,
      parent: this.parent?.object,
      changed: [
        ...[...this.assignments.keys()].map(({ name }) => name),
        ...this.linkEdits.map(({ reach }) => reach.relation.name),
      ],
      extra: Object.fromEntries(this.extra),
    };
  }

  /** Itself, and every row in its inlines. */
  tree(): Plan[] {
    return [this, ...this.sets.flatMap(({ rows }) => rows.flatMap((row) => row.tree()))];
  }
}

export function inlineChanges({ rows }: InlineSet): InlineChanges<TableRow> {
  const of = (action: Plan['action']): TableRow[] =>
    rows
      .filter(
        (row) => row.action === action && (action !== 'change' || row.touched || row.assignments.size > 0),
      )
      .map((row) => row.object);
  return { added: of('add'), changed: of('change'), deleted: of('delete') };
}
