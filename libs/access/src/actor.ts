import type { AdminUser } from '@teal/admin';
import { t } from '@teal/i18n';
import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { STATE_SCHEMA } from '@teal/platform';
import type { Variables } from '@teal/selection';
import { DEFAULT_SITE } from '@teal/site';

export const RIGHTS = ['view', 'add', 'change', 'delete'] as const;
export type Right = (typeof RIGHTS)[number];

export const isRight = (name: string): name is Right => RIGHTS.some((right) => right === name);

/** The id of the actor that a command has when it names no account. */
export const COMMAND_LINE_ID = '0';

/** Teal's own rights on the whole site, with their labels in the reader's language. */
export const SITE_RIGHTS = {
  get 'manage-people'(): string {
    return t`Manage people and teams`;
  },
  get 'view-audit'(): string {
    return t`Audit sign-ins, exports and rights`;
  },
  get 'view-rollouts'(): string {
    return t`View rollouts`;
  },
  get 'run-rollouts'(): string {
    return t`Run rollouts`;
  },
};
export type SiteRight = keyof typeof SITE_RIGHTS;

/** Stands in for the rights that an action asks for. */
export const runRight = (action: string): string => `run:${action}`;
export const approveRight = (action: string): string => `approve:${action}`;

/** What a grant names in place of a model to hold in the whole portal, and so on each model of every site. */
export const WHOLE_SITE: ModelRef = {
  source: DEFAULT_SOURCE,
  schema: STATE_SCHEMA,
  table: `site ${DEFAULT_SITE}`,
};

export const sameRef = (a: ModelRef, b: ModelRef): boolean =>
  a.table === b.table && a.schema === b.schema && a.source === b.source;

/** Rights on one model. A person may hold several grants for it; what one of them allows is allowed. */
export interface Grant {
  readonly model: ModelRef;
  readonly rights: readonly string[];
  /** The rows that it is for, in the query language. Default: all. */
  readonly rows?: string | null;
  /** The rows that its granter held, with the granter's attributes filled in. It holds only within them. */
  readonly within?: string | null;
  /** Columns, and relations that lead to many rows. */
  readonly hidden?: readonly string[];
  readonly readOnly?: readonly string[];
  /** Of the stored grant. */
  readonly id?: string;
  /** The team through which the person has it. */
  readonly teamId?: string | null;
}

/** Rights on a model, or with `WHOLE_SITE` on the site and each of its models. */
export type Scope = readonly {
  readonly model: ModelRef;
  readonly rights: readonly string[];
  /** The only site that may be entered. All entries of a scope have the same. */
  readonly site?: string;
}[];

export interface Membership {
  readonly id: string;
  readonly name: string;
  readonly admin: boolean;
  readonly requiresSecondFactor: boolean;
}

export type Attributes = AdminUser['attributes'];

/** A person and all that they have been granted. */
export interface Actor extends Pick<AdminUser, 'id' | 'username' | 'name' | 'superuser'> {
  readonly grants: readonly Grant[];
  readonly attributes?: Attributes;
  readonly teams?: readonly Membership[];
  /** Of the API token that they use. The grants have been narrowed to it. */
  readonly scope?: Scope;
}

/** As in Django, whoever may change may view. */
export function gives({ rights }: Pick<Grant, 'rights'>, right: string): boolean {
  return (
    rights.includes(right) ||
    (right === 'view' && rights.includes('change')) ||
    (right === 'view-rollouts' && rights.includes('run-rollouts'))
  );
}

export function hasRules({ rows, within, hidden = [], readOnly = [] }: Grant): boolean {
  return Boolean(rows) || Boolean(within) || hidden.length + readOnly.length > 0;
}

/** The grants on a model, and those on the whole site. */
export function grantsOn({ grants }: Pick<Actor, 'grants'>, model: ModelRef): Grant[] {
  return grants.filter((grant) => sameRef(grant.model, model) || sameRef(grant.model, WHOLE_SITE));
}

export function holdsOnSite(actor: Pick<Actor, 'superuser' | 'grants'>, right: string): boolean {
  return actor.superuser || grantsOn(actor, WHOLE_SITE).some((grant) => gives(grant, right));
}

/** Neither a name nor an email is among them, as people can change their own. */
export function variablesOf({ id, username, attributes = {} }: Actor): Variables {
  const given = Object.entries({ ...attributes, id, username });
  return new Map(given.map(([name, value]) => [name, [value].flat()]));
}
