import { createHash, randomBytes } from 'node:crypto';
import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { isoInstant, type Queryable, STATE_SCHEMA } from '@teal/platform';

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

const HOLDER_COLUMNS = 'a.id, a.username, a.name, a.superuser';
export const ACCOUNT_COLUMNS = `${HOLDER_COLUMNS}, a.active, a.staff, a.attributes, a.password_hash IS NOT NULL AS "hasPassword",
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

/** The active account behind each token. `source` is SQL for rows with a `token_hash` and an `account_id`. */
export async function holdersIn(
  state: Queryable,
  source: string,
  tokens: readonly string[],
): Promise<(Holder | undefined)[]> {
  const hashes = tokens.map(hashToken);
  const rows = await state.query<Holder & { hash: string }>(
    `SELECT t.token_hash AS hash, ${HOLDER_COLUMNS} FROM ${source} t JOIN teal.account a ON a.id = t.account_id
     WHERE t.token_hash = ANY($1) AND a.active`,
    [hashes],
  );
  const holders = new Map(rows.map(({ hash, ...holder }) => [hash, holder]));
  return hashes.map((hash) => holders.get(hash));
}
