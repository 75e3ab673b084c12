import type { AdminRequest, RowRequest, TableRow } from '@teal/admin';
import { currentTexts, projectTag, t, translate } from '@teal/i18n';
import {
  type Field,
  fieldWithRole,
  type Model,
  namedSubjects,
  oppositeOf,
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
import { type Actor, COMMAND_LINE_ID, holdsOnSite, type Right, RIGHTS } from './actor.js';
import type { Subject } from './grants/bind-grant.js';
import type { ModelGrants } from './grants/model-grants.js';
import { type Personalize, personalizer, personalSite } from './grants/personal-site.js';
import { Sight } from './grants/sight.js';
import { lackingPrivilege, lackingRight } from './refusals.js';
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
 * site's entry rule and the model's hook must not refuse it: hooks only ever narrow.
 */
export class Access {
  readonly request: AdminRequest;
  /** It gives each model as this person has it. */
  readonly site: Site;
  readonly sight: Sight;
  /** A model as this person has it, whichever site it came from. */
  readonly own: Personalize;
  private readonly remembered = new Map<string, Promise<unknown>>();
  private readonly elsewhere = new Map<Site, Access>();

  constructor(
    /** The site as everyone has it. */
    readonly sharedSite: Site,
    readonly actor: Actor,
  ) {
    const { id, username, name, superuser, attributes = {}, teams = [] } = actor;
    const can = (right: string, key?: string): boolean => {
      const admin = key === undefined ? undefined : (sharedSite.withKey(key) ?? sharedSite.anywhere(key));
      if (key !== undefined && !admin) throw new Error(`user.can names "${key}", which is no model's key.`);
      return admin ? this.holds(admin, right) : holdsOnSite(actor, right);
    };
    this.request = {
      site: sharedSite.name,
      urls: sharedSite.urls,
      user: {
        ...{ id, username, name, superuser, can },
        ...{ attributes: structuredClone(attributes), teams: teams.map((team) => team.name) },
      },
      provider: sharedSite.provider,
      language: currentTexts().language,
      t: projectTag,
    };
    this.sight = new Sight(sharedSite, actor);
    this.own = personalizer(this.sight);
    this.site = this.sight.ruled.size > 0 ? personalSite(sharedSite, this.own) : sharedSite;
  }

  /** The same person on a site of the portal. Undefined when there is none of that name. */
  at(name: string): Access | undefined {
    const site = this.sharedSite.named(name);
    if (!site || name === this.site.name) return site && this;
    const access = this.elsewhere.get(site) ?? new Access(site, this.actor);
    this.elsewhere.set(site, access);
    return access;
  }

  /** The same person on each site, whether or not they may enter it. */
  get everywhere(): Access[] {
    return this.sharedSite.all.flatMap(({ name }) => this.at(name) ?? []);
  }

  /** Whether the site's entry rule, and their token's scope, let the person in. Without that they have no right here. */
  enters(): Promise<boolean> {
    return this.remember('entry', async () => {
      if (this.isOutOfScope) return false;
      const { hasPermission } = this.site.options;
      return (
        !hasPermission || this.actor.id === COMMAND_LINE_ID || Boolean(await hasPermission(this.request))
      );
    });
  }

  async requireEntry(): Promise<void> {
    if (await this.enters()) return;
    const { name } = this.site;
    throw new TealError(
      'forbidden',
      this.isOutOfScope
        ? t`The site "${name}" is outside the API token's scope.`
        : t`You may not enter the site "${name}".`,
    );
  }

  private get isOutOfScope(): boolean {
    return this.actor.scope?.some(({ site }) => site !== undefined && site !== this.site.name) ?? false;
  }

  grants({ model }: ModelAdmin): ModelGrants {
    return this.sight.of(model);
  }

  /** Whether a grant gives a right of any kind, on this row if one is given. No hook is asked. */
  holds(admin: ModelAdmin, right: string, row?: StoredRow): boolean {
    if (this.actor.superuser) return true;
    if (!admin.host) return this.grants(admin).holds(right, row);
    return this.holds(admin.host, 'add') || this.holds(admin.host, right === 'view' ? 'view' : 'change');
  }

  /** Whether grants let the person see a field or a relation: in this row, or else in some. */
  shows(admin: ModelAdmin, subject: Subject, row?: StoredRow): boolean {
    return this.grants(admin).shows(subject, row);
  }

  /** Whether the person has a right on a model, and on this row of it if one is given. */
  async can(admin: ModelAdmin, right: Right, row?: StoredRow): Promise<boolean> {
    return (
      this.holds(admin, right) && (await this.permits(admin, right, row)) && this.holds(admin, right, row)
    );
  }

  /** Whether the database and the hooks allow what a right allows, whoever holds it. */
  async permits(admin: ModelAdmin, right: Right, row?: StoredRow): Promise<boolean> {
    const onModel = await this.remember(`${right} ${admin.key}`, async () => {
      const possible =
        right === 'view' || (this.site.readOnlyReason(admin) === null && privileged(admin.model, right));
      return possible && (await this.enters()) && this.hooksAllow(admin, right, undefined);
    });
    return onModel && (row === undefined || this.hooksAllow(admin, right, row));
  }

  async require(admin: ModelAdmin, right: Right, row?: StoredRow): Promise<void> {
    if (await this.can(admin, right, row)) return;
    await this.requireEntry();
    const { labelPlural } = admin.model;
    const reason = right !== 'view' && this.holds(admin, 'view') && this.site.readOnlyReason(admin);
    if (reason) throw new TealError('forbidden', t`${translate(labelPlural)} cannot be changed. ${reason}`);
    if (right !== 'view' && this.holds(admin, right) && !privileged(admin.model, right))
      throw new TealError('forbidden', lackingPrivilege(admin.model, right));
    throw new TealError('forbidden', lackingRight(admin.model, right, row !== undefined));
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
    return this.holds(admin, 'delete', row) && this.hooksAllow(admin, 'delete', row);
  }

  /** Whether a hook decides a right row by row. */
  asksPerRow(admin: ModelAdmin, right: Right): boolean {
    return admin.options[HOOKS[right]] !== undefined || admin.options.hasViewPermission !== undefined;
  }

  /** Whether neither a row rule nor a hook can hide any of a model's rows from the person. */
  async seesEveryRow(admin: ModelAdmin): Promise<boolean> {
    return !this.asksPerRow(admin, 'view') && isEveryRow(await this.rule(admin));
  }

  /** The rows that the model's `getQueryset` gives the person. */
  queryset(admin: ModelAdmin): Promise<Condition> {
    const { getQueryset } = admin.options;
    if (!getQueryset) return Promise.resolve(EVERY_ROW);
    return this.remember(`rule ${admin.key}`, async () =>
      rowFilterCondition(admin.model, await getQueryset(this.request)),
    );
  }

  /** The person's row rules for a model, from the configuration and from their grants. With a right, the rows that they have it on. */
  async rule(admin: ModelAdmin, right?: string): Promise<Condition> {
    const grants = this.grants(admin);
    const rows = right !== undefined && grants.hasRules ? grants.rows(right) : EVERY_ROW;
    return all([await this.queryset(admin), grants.scope, rows]);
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
      throw new TealError(
        'bad-request',
        t`${translate(admin.model.labelPlural)} have no trash: deleting one is final.`,
      );
    await this.require(admin, 'delete');
    return all([await this.rule(admin, 'delete'), not(isNull(deletedAt.column))]);
  }

  /**
   * Undefined when the relation leads to a model that the person may not view, or a grant hides one of its ends. To
   * follow it from a row that has been read, give that row; from a new one, null.
   */
  async reach(relation: Relation, from?: StoredRow | null): Promise<Reach | undefined> {
    const admin = this.site.withTable(relation.target.table);
    const step = admin && (await this.can(admin, 'view')) ? this.sight.step(relation, from) : undefined;
    return (
      admin && step && { relation: step.relation, admin, scope: all([await this.scope(admin), step.scope]) }
    );
  }

  /** Follows a path, checking every hop. Undefined when the path is unknown, secret, hidden or out of the person's reach. */
  async tryResolve(admin: ModelAdmin, text: string): Promise<ResolvedPath | undefined> {
    const path = parsePath(admin.model, text);
    if (!path || path.field?.secret) return undefined;
    const steps: Step[] = [];
    for (const relation of path.relations) {
      const step = await this.reach(relation);
      if (!step) return undefined;
      steps.push(step);
    }
    const field = path.field && this.sight.of(path.relations.at(-1)?.target ?? admin.model).field(path.field);
    return path.field && !field ? undefined : { text, steps, field };
  }

  /** One answer for all refusals, so that it tells nothing of what is hidden. */
  async resolve(admin: ModelAdmin, text: string): Promise<ResolvedPath> {
    const path = await this.tryResolve(admin, text);
    if (!path)
      throw new TealError(
        'bad-request',
        t`${translate(admin.model.label)} has no field "${text}" that you can use here.`,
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
    const grants = this.grants(admin);
    const right = row || !grants.holds('add') ? 'change' : 'add';
    return (subject) => {
      if (!grants.lets(right, subject, row)) return false;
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
      this.site.guarding(table),
      this.site.guarding(relation.target.table),
      oppositeOf(relation),
    ];
    if (target && opposite && (await this.readOnlyIn(target)).has(opposite)) return false;
    if (target && opposite && this.grants(target).all.some(({ locked }) => locked.has(opposite))) {
      const free = this.grants(target)
        .giving('view')
        .some(({ locked, mark }) => !mark && !locked.has(opposite));
      if (!free) return false;
    }
    return (
      !link ||
      ((await this.hooksAllow(link, 'add', undefined)) &&
        !this.asksPerRow(link, 'delete') &&
        isEveryRow(await this.rule(link)))
    );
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
