import type { Scope } from '@teal/access';
import { type Author, type Change, record, recordAll } from '@teal/audit-log';
import type { ApiToken } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  type Database,
  FieldErrors,
  isoInstant,
  type Queryable,
  type Session,
  TealError,
} from '@teal/platform';
import { hashToken, type Holder, HOLDER, randomToken, stateRef } from '../account.js';
import {
  type Credential,
  lockAccount,
  NEEDS_SECOND_FACTOR,
  noteUse,
  type TokenCredential,
  USE_IS_DUE,
} from './credential.js';
import { isWithin } from './token-scope.js';

export interface StoredToken extends Omit<ApiToken, 'scope' | 'site'> {
  readonly scope: Scope | null;
}

/** What is left out is as for the token that asks; null is no limit. */
export interface NewToken {
  readonly name: string;
  readonly scope?: Scope | null;
  readonly expiresAt?: string | null;
}

export interface FoundToken {
  readonly user: Holder;
  readonly state: ApiToken['state'];
  readonly credential: TokenCredential;
}

/** What a new token takes from whatever made it. */
interface Heritage extends Pick<StoredToken, 'scope' | 'expiresAt'> {
  readonly secondFactor: boolean;
}

const TOKENS = 'teal.api_token c JOIN teal.account a ON a.id = c.account_id';
/** Worked out for each request, so that a team's new demand also stops the tokens made before it. */
const STATE = `CASE WHEN c.expires_at <= now() THEN 'expired'
  WHEN NOT c.second_factor AND ${NEEDS_SECOND_FACTOR} THEN 'lacks-second-factor' ELSE 'active' END`;
const COLUMNS = `c.id, c.name, c.scope, ${STATE} AS state, ${isoInstant('c.created_at')} AS "createdAt",
  ${isoInstant('c.expires_at')} AS "expiresAt", ${isoInstant('c.last_used_at')} AS "lastUsedAt"`;

const revoked = (): TealError => new TealError('unauthenticated', t`This sign-in or API token has ended.`);

export function listTokens(state: Queryable, accountId: string): Promise<StoredToken[]> {
  return state.query(`SELECT ${COLUMNS} FROM ${TOKENS} WHERE a.id = $1 ORDER BY c.id DESC`, [accountId]);
}

export async function findTokens(
  state: Queryable,
  tokens: readonly string[],
): Promise<(FoundToken | undefined)[]> {
  const hashes = tokens.map(hashToken);
  const rows = await state.query<FoundToken & { hash: string; due: boolean }>(
    `SELECT c.token_hash AS hash, ${HOLDER} AS user, ${STATE} AS state, ${USE_IS_DUE} AS due,
       json_build_object('kind', 'token', 'id', c.id::text, 'secondFactor', c.second_factor,
         'scoped', c.scope IS NOT NULL) AS credential
     FROM ${TOKENS} WHERE c.token_hash = ANY($1) AND a.active`,
    [hashes],
  );
  await noteUse(
    state,
    'api_token',
    rows.filter(({ state }) => state === 'active'),
  );
  return hashes.map((hash) => rows.find((row) => row.hash === hash));
}

export const TOKEN_PREFIX = 'teal_';

/** Read apart from the identity, which travels in a header that a scope of many models would not fit. */
export async function scopeOf(state: Queryable, credential: Credential): Promise<Scope | null> {
  if (credential.kind !== 'token' || !credential.scoped) return null;
  return (await heritageOf(state, credential)).scope;
}

async function heritageOf(state: Queryable, maker: Credential | undefined): Promise<Heritage> {
  if (!maker) return { scope: null, expiresAt: null, secondFactor: false };
  if (maker.kind === 'host') return { scope: null, expiresAt: null, secondFactor: maker.secondFactor };
  const source =
    maker.kind === 'token'
      ? `scope, ${isoInstant('expires_at')} AS "expiresAt" FROM teal.api_token`
      : 'NULL AS scope, NULL AS "expiresAt" FROM teal.session';
  const [found] = await state.query<Heritage>(
    `SELECT second_factor AS "secondFactor", ${source} WHERE id = $1`,
    [maker.id],
  );
  if (!found) throw revoked();
  return found;
}

function within(given: NewToken, most: Heritage): Pick<Heritage, 'scope' | 'expiresAt'> {
  const { scope = most.scope, expiresAt = most.expiresAt } = given;
  const endOf = (instant: string | null): number => (instant === null ? Infinity : Date.parse(instant));
  if (endOf(expiresAt) <= Date.now()) throw FieldErrors.of(['expiresAt'], t`Give a time in the future.`);
  if (!isWithin(scope, most.scope))
    throw new TealError('forbidden', t`A token cannot make one with rights outside its own scope.`);
  if (endOf(expiresAt) > endOf(most.expiresAt))
    throw new TealError(
      'forbidden',
      t`A token cannot make one that outlasts it; it expires at ${most.expiresAt}.`,
    );
  return { scope, expiresAt };
}

function entryFor(
  action: 'add' | 'delete',
  accountId: string,
  { id, name, scope, expiresAt }: StoredToken,
): Change {
  const values = {
    account_id: accountId,
    name,
    scope: scope && JSON.stringify(scope),
    expires_at: expiresAt,
  };
  const subject = { model: stateRef('api_token'), rowId: id, rowLabel: name };
  return { action, ...subject, [action === 'add' ? 'after' : 'before']: values };
}

/**
 * `maker` is the session or token that asks; the command line has none. The token's text is known only here, and its
 * prefix lets secret scanners recognise it.
 */
export function createToken(
  state: Database,
  author: Author,
  accountId: string,
  given: NewToken,
  maker?: Credential,
): Promise<StoredToken & { token: string }> {
  const token = TOKEN_PREFIX + randomToken();
  return state.write(async (session) => {
    await lockAccount(session, accountId);
    const heritage = await heritageOf(session, maker);
    const { scope, expiresAt } = within(given, heritage);
    const [row] = await session.query<StoredToken>(
      `WITH c AS (INSERT INTO teal.api_token (token_hash, account_id, name, scope, expires_at, second_factor)
                  VALUES ($1, $2, $3, $4, $5, $6) RETURNING *)
       SELECT ${COLUMNS} FROM c JOIN teal.account a ON a.id = c.account_id`,
      [
        hashToken(token),
        accountId,
        given.name,
        scope && JSON.stringify(scope),
        expiresAt,
        heritage.secondFactor,
      ],
    );
    if (!row) throw new Error('An insert returned no row.');
    if (row.state === 'lacks-second-factor') {
      throw new TealError(
        'forbidden',
        t`A team of this account requires a second factor, so its tokens are made in the portal, after signing in with one.`,
      );
    }
    await record(session, author, entryFor('add', accountId, row));
    return { ...row, token };
  });
}

/** Revokes one of a person's tokens, or without `id` all, and tells how many there were. */
export async function revokeTokens(
  session: Session,
  author: Author,
  accountId: string,
  id?: string,
): Promise<number> {
  await lockAccount(session, accountId);
  const rows = await session.query<StoredToken>(
    `DELETE FROM teal.api_token c USING teal.account a
     WHERE a.id = c.account_id AND a.id = $1 AND c.id = coalesce($2, c.id) RETURNING ${COLUMNS}`,
    [accountId, id],
  );
  await recordAll(
    session,
    author,
    rows.map((row) => entryFor('delete', accountId, row)),
  );
  return rows.length;
}
