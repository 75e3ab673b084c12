import type { AdminRequest, RowRequest, TableRow } from '@teal/admin';
import {
  type Field,
  fieldWithRole,
  inSentence,
  type Model,
  namedSubjects,
  oppositeOf,
  refText,
  type Relation,
  type StoredRow,
} from '@teal/model';
import { TealError } from '@teal/platform';
import {
  all,
  type Condition,
  EVERY_ROW,
  isEveryRow,
  isNull,
  not,
  parsePath,
  type ResolvedPath,
  type Step,
} from '@teal/selection';
import { columnSpecs, type ModelAdmin, optionValue, type Site } from '@teal/site';
import { type Actor, type Right, RIGHTS } from './actor.js';
import { rowFilterCondition } from './row-filter.js';

const HOOKS = {
  view: 'hasViewPermission',
  add: 'hasAddPermission',
  change: 'hasChangePermission',
  delete: 'hasDeletePermission',
} as const;

/** A relation's target, for someone who may view it. */
export interface Reach extends Step {
  readonly admin: ModelAdmin;
}

function privileged({ table, fields }: Model, right: Right): boolean {
  if (right === 'view') return true;
  if (right === 'delete' && !fieldWithRole({ fields }, 'deleted')) return table.mayDelete;
  return [...fields.values()].some(({ column }) => (right === 'add' ? column.may.insert : column.may.update));
}

/**
 * Decides what one person may see and do, for one request. A right needs a grant (a superuser has them all), and the
 * model's hook must not refuse it: hooks only ever narrow.
 */
export class Access {
  readonly request: AdminRequest;
  private readonly granted = new Map<string, Set<Right>>();
  private readonly remembered = new Map<string, Promise<unknown>>();

  constructor(
    readonly site: Site,
    readonly actor: Actor,
  ) {
    const { id, username, name, superuser } = actor;
    this.request = { user: { id, username, name, superuser } };
    for (const { model, rights } of actor.grants) {
      this.granted.set(refText(model), new Set([...(this.granted.get(refText(model)) ?? []), ...rights]));
    }
  }

  /** Whether the person has a right on a model, and on this row of it if one is given. */
  async can(admin: ModelAdmin, right: Right, row?: StoredRow): Promise<boolean> {
    const onModel = await this.remember(`${right} ${admin.key}`, async () => {
      const possible =
        right === 'view' || (this.site.readOnlyReason(admin) === null && privileged(admin.model, right));
      return possible && this.holds(admin, right) && this.hooksAllow(admin, right, undefined);
    });
    return onModel && (row === undefined || this.hooksAllow(admin, right, row));
  }

  async require(admin: ModelAdmin, right: Right, row?: StoredRow): Promise<void> {
    if (await this.can(admin, right, row)) return;
    const { label, labelPlural } = admin.model;
    const reason = right !== 'view' && this.holds(admin, 'view') && this.site.readOnlyReason(admin);
    if (reason) throw new TealError('forbidden', `${labelPlural} cannot be changed. ${reason}`);
    if (this.holds(admin, right) && !privileged(admin.model, right)) {
      throw new TealError(
        'forbidden',
        `Teal's database role may not ${right} ${inSentence(labelPlural)}; grant it that privilege.`,
      );
    }
    throw new TealError(
      'forbidden',
      `You may not ${right} ${row ? `this ${inSentence(label)}` : inSentence(labelPlural)}.`,
    );
  }

  async permissions(admin: ModelAdmin, row?: StoredRow): Promise<Record<Right, boolean>> {
    const [view = false, add = false, change = false, remove = false] = await Promise.all(
      RIGHTS.map((right) => this.can(admin, right, row)),
    );
    return { view, add, change, delete: remove };
  }

  async canAny(admin: ModelAdmin): Promise<boolean> {
    for (const right of RIGHTS) if (await this.can(admin, right)) return true;
    return false;
  }

  /** The right to delete, for rows that the database removes by itself: it needs no key and no privilege for that. */
  async mayCascade(admin: ModelAdmin, row?: StoredRow): Promise<boolean> {
    return this.holds(admin, 'delete') && this.hooksAllow(admin, 'delete', row);
  }

  /** Whether a hook decides a right row by row. */
  asksPerRow(admin: ModelAdmin, right: Right): boolean {
    return admin.options[HOOKS[right]] !== undefined || admin.options.hasViewPermission !== undefined;
  }

  /** Whether neither a row rule nor a hook can hide any of a model's rows from the person. */
  async seesEveryRow(admin: ModelAdmin): Promise<boolean> {
    return !this.asksPerRow(admin, 'view') && isEveryRow(await this.rule(admin));
  }

  /** The person's own row rule for a model. */
  rule(admin: ModelAdmin): Promise<Condition> {
    const { getQueryset } = admin.options;
    if (!getQueryset) return Promise.resolve(EVERY_ROW);
    return this.remember(`rule ${admin.key}`, async () =>
      rowFilterCondition(admin.model, await getQueryset(this.request)),
    );
  }

  /** The rows of a model that exist for this person. */
  async scope(admin: ModelAdmin): Promise<Condition> {
    const deletedAt = fieldWithRole(admin.model, 'deleted');
    return all([await this.rule(admin), ...(deletedAt ? [isNull(deletedAt.column)] : [])]);
  }

  /** The soft-deleted rows that the person could restore, which takes the right that deleting them did. */
  async trash(admin: ModelAdmin): Promise<Condition> {
    const deletedAt = fieldWithRole(admin.model, 'deleted');
    if (!deletedAt)
      throw new TealError('bad-request', `${admin.model.labelPlural} have no trash: deleting one is final.`);
    await this.require(admin, 'delete');
    return all([await this.rule(admin), not(isNull(deletedAt.column))]);
  }

  /** Undefined when the relation leads to a model that the person may not view. */
  async reach(relation: Relation): Promise<Reach | undefined> {
    const admin = this.site.withTable(relation.target.table);
    return admin && (await this.can(admin, 'view'))
      ? { relation, admin, scope: await this.scope(admin) }
      : undefined;
  }

  /** Follows a path, checking every hop. Undefined when the path is unknown, secret or out of the person's reach. */
  async tryResolve(admin: ModelAdmin, text: string): Promise<ResolvedPath | undefined> {
    const path = parsePath(admin.model, text);
    if (!path || path.field?.secret) return undefined;
    const steps: Step[] = [];
    for (const relation of path.relations) {
      const step = await this.reach(relation);
      if (!step) return undefined;
      steps.push(step);
    }
    return { text, steps, field: path.field };
  }

  /** One answer for all three refusals, so that it tells nothing of what is hidden. */
  async resolve(admin: ModelAdmin, text: string): Promise<ResolvedPath> {
    const path = await this.tryResolve(admin, text);
    if (!path)
      throw new TealError(
        'bad-request',
        `${admin.model.label} has no field "${text}" that you can use here.`,
      );
    return path;
  }

  /** A test for the fields and many-to-many relations that the person may set, on a new row or on the one given. */
  async writable(admin: ModelAdmin, row?: StoredRow): Promise<(subject: Field | Relation) => boolean> {
    const { model } = admin;
    const locked = await this.readOnlyIn(admin, row);
    for (const relation of model.relations.values()) {
      if (relation.kind !== 'many-to-many' || !(await this.mayLink(relation))) locked.add(relation);
    }
    return (subject) => {
      if ('hops' in subject || locked.has(subject)) return !locked.has(subject);
      const { column, role, settable } = subject;
      const event = row ? 'update' : 'insert';
      // Other rows, links and the history all refer to a row by its key.
      const isFixed = row !== undefined && model.key.includes(subject);
      return !column.generated && !role && !isFixed && column.may[event] && (settable?.[event] ?? true);
    };
  }

  private async readOnlyIn(admin: ModelAdmin, row?: StoredRow): Promise<Set<Field | Relation>> {
    const { model, options } = admin;
    const names = await optionValue(options.readonlyFields ?? [], this.rowRequest(admin, row));
    return new Set(
      names.flatMap((name) => {
        if (typeof name !== 'string') return [];
        const subjects = namedSubjects(model, name);
        const [spec] = subjects.length > 0 ? [] : columnSpecs(model, options.pageAnnotations ?? {}, [name]);
        if (spec?.source.kind === 'unknown')
          throw new Error(
            `readonlyFields of ${model.label} names "${name}", which is not one of its fields.`,
          );
        return subjects;
      }),
    );
  }

  /** A link belongs to both its ends and is a row of its table, so a lock on any of the three holds. */
  private async mayLink(relation: Relation): Promise<boolean> {
    const [{ table, pairs }] = relation.hops;
    if (!table.mayDelete || table.referencedBy.length > 0 || !pairs.every((pair) => pair.to.may.insert))
      return false;
    const [link, target, opposite] = [
      this.site.withTable(table),
      this.site.withTable(relation.target.table),
      oppositeOf(relation),
    ];
    if (target && opposite && (await this.readOnlyIn(target)).has(opposite)) return false;
    return (
      !link ||
      ((await this.hooksAllow(link, 'add', undefined)) &&
        !this.asksPerRow(link, 'delete') &&
        isEveryRow(await this.rule(link)))
    );
  }

  private holds(admin: ModelAdmin, right: Right): boolean {
    if (this.actor.superuser) return true;
    if (admin.host)
      return this.holds(admin.host, 'add') || this.holds(admin.host, right === 'view' ? 'view' : 'change');
    const rights = this.granted.get(refText(admin.model.ref));
    // As in Django, whoever may change may view.
    return rights !== undefined && (rights.has(right) || (right === 'view' && rights.has('change')));
  }

  /** Nobody changes or deletes what the view hook hides from them. */
  private async hooksAllow(admin: ModelAdmin, right: Right, row: StoredRow | undefined): Promise<boolean> {
    const asked: Right[] = right === 'change' || right === 'delete' ? ['view', right] : [right];
    for (const hook of asked.map((each) => admin.options[HOOKS[each]])) {
      if (hook && !(await hook(this.rowRequest(admin, right === 'add' ? undefined : row)))) return false;
    }
    return true;
  }

  private rowRequest(admin: ModelAdmin, row: StoredRow | undefined): RowRequest<TableRow> {
    if (!row) return this.request;
    let made: TableRow | undefined;
    return {
      ...this.request,
      get row() {
        return (made ??= admin.model.lifecycle.materialize(row) as TableRow);
      },
    };
  }

  private remember<T>(key: string, work: () => Promise<T>): Promise<T> {
    const answer = (this.remembered.get(key) as Promise<T> | undefined) ?? work();
    this.remembered.set(key, answer);
    return answer;
  }
}
