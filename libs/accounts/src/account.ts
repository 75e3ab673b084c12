import { createHash, randomBytes } from 'node:crypto';
import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { isoInstant, STATE_SCHEMA } from '@teal/platform';

/** Who a session or token belongs to. */
export interface Holder {
  readonly id: string;
  readonly username: string;
  readonly name: string;
  readonly superuser: boolean;
}

export interface Account extends Holder {
  readonly active: boolean;
  readonly staff: boolean;
  readonly attributes: Record<string, string | string[]>;
  readonly hasPassword: boolean;
  readonly lastSignInAt: string | null;
}

/** SQL for the account `a` as a `Holder`. As in its rights, someone who is not staff is no superuser. */
export const HOLDER = `json_build_object('id', a.id::text, 'username', a.username, 'name', a.name,
  'superuser', a.superuser AND a.staff)`;
export const ACCOUNT_COLUMNS = `a.id, a.username, a.name, a.superuser, a.active, a.staff, a.attributes, a.password_hash IS NOT NULL AS "hasPassword",
  ${isoInstant('a.last_sign_in_at')} AS "lastSignInAt"`;

/** How the audit log refers to one of Teal's own tables. */
export function stateRef(table: string): ModelRef {
  return { source: DEFAULT_SOURCE, schema: STATE_SCHEMA, table };
}

export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** A token has 256 random bits, so a fast hash is enough to make a stolen table useless. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
