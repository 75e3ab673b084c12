import { type Author, type Change, record } from '@teal/audit-log';
import type { Queryable, Session } from '@teal/platform';
import { type Holder, stateRef } from '../account.js';

export type SignInMethod = 'password' | 'openid' | 'setup';

export interface SessionCredential {
  readonly kind: 'session';
  readonly id: string;
  readonly secondFactor: boolean;
  /** It began in the last minutes. */
  readonly recent: boolean;
  readonly startedAt: string;
}

export interface TokenCredential {
  readonly kind: 'token';
  readonly id: string;
  /** It was made from a sign-in that had passed a second factor. */
  readonly secondFactor: boolean;
  readonly scoped: boolean;
}

/** The app that Teal is mounted in has vouched for this request. Teal stores nothing for it, so it has no id. */
export interface HostCredential {
  readonly kind: 'host';
  readonly id?: undefined;
  readonly secondFactor: boolean;
}

/** What a request was let in by. */
export type Credential = SessionCredential | TokenCredential | HostCredential;

export type Named = Pick<Holder, 'id' | 'username'>;

/** SQL about the account `a`. */
export const NEEDS_SECOND_FACTOR = `EXISTS (SELECT FROM teal.team_member m JOIN teal.team ON team.id = m.team_id
  WHERE m.account_id = a.id AND team.requires_second_factor)`;
export const HAS_SECOND_FACTOR = 'EXISTS (SELECT FROM teal.second_factor f WHERE f.account_id = a.id)';

/** SQL for whether the use of the credential `c` is due to be noted. Noting each would make every read a write. */
export const USE_IS_DUE = `coalesce(c.last_used_at < now() - interval '5 minutes', true)`;

/** It waits for no lock: whoever holds one is ending the credential, or noting the same. */
export async function noteUse(
  state: Queryable,
  table: 'session' | 'api_token',
  found: readonly { hash: string; due: boolean }[],
): Promise<void> {
  const hashes = found.filter(({ due }) => due).map(({ hash }) => hash);
  if (hashes.length === 0) return;
  await state.query(
    `UPDATE teal.${table} SET last_used_at = now() WHERE token_hash IN
       (SELECT token_hash FROM teal.${table} WHERE token_hash = ANY($1) FOR UPDATE SKIP LOCKED)`,
    [hashes],
  );
}

/** Whatever changes how someone signs in takes this lock first, so no sign-in slips past a change. */
export async function lockAccount(session: Session, id: string): Promise<void> {
  await session.query('SELECT FROM teal.account WHERE id = $1 FOR NO KEY UPDATE', [id]);
}

export function authorOf({ id, username }: Named, address: string): Author {
  return { id, name: username, address };
}

/** All that concerns one person's sign-in is in the history of their account. */
export function recordOnAccount(
  session: Session,
  author: Author,
  { id, username }: Named,
  change: Pick<Change, 'action' | 'before' | 'after' | 'secretColumns'>,
): Promise<void> {
  return record(session, author, { model: stateRef('account'), rowId: id, rowLabel: username, ...change });
}
