import { type Author, record } from '@teal/audit-log';
import { type Database, isoInstant, type Queryable, TealError } from '@teal/platform';
import { hashToken, type Holder, holdersIn, randomToken, stateRef } from './account.js';

export interface ApiToken {
  readonly id: string;
  readonly name: string;
  readonly createdAt: string;
}

const COLUMNS = `id, name, ${isoInstant('created_at')} AS "createdAt"`;

export function listTokens(state: Queryable, accountId: string): Promise<ApiToken[]> {
  return state.query<ApiToken>(
    `SELECT ${COLUMNS} FROM teal.api_token WHERE account_id = $1 ORDER BY id DESC`,
    [accountId],
  );
}

/** The token's text is known only here; the prefix lets secret scanners recognise it. */
export function createToken(
  state: Database,
  author: Author,
  accountId: string,
  name: string,
): Promise<ApiToken & { token: string }> {
  const token = `teal_${randomToken()}`;
  return state.write(async (session) => {
    const [row] = await session.query<ApiToken>(
      `INSERT INTO teal.api_token (token_hash, account_id, name) VALUES ($1, $2, $3) RETURNING ${COLUMNS}`,
      [hashToken(token), accountId, name],
    );
    if (!row) throw new Error('An insert returned no row.');
    const subject = { model: stateRef('api_token'), rowId: row.id, rowLabel: name };
    await record(session, author, { action: 'add', ...subject, after: { account_id: accountId, name } });
    return { ...row, token };
  });
}

export function revokeToken(state: Database, author: Author, accountId: string, id: string): Promise<void> {
  return state.write(async (session) => {
    const [row] = await session.query<ApiToken>(
      `DELETE FROM teal.api_token WHERE id = $1 AND account_id = $2 RETURNING ${COLUMNS}`,
      [id, accountId],
    );
    if (!row) throw new TealError('not-found', 'You have no such token.');
    const subject = { model: stateRef('api_token'), rowId: id, rowLabel: row.name };
    await record(session, author, {
      action: 'delete',
      ...subject,
      before: { account_id: accountId, name: row.name },
    });
  });
}

export function tokenHolders(state: Queryable, tokens: readonly string[]): Promise<(Holder | undefined)[]> {
  return holdersIn(state, 'teal.api_token', tokens);
}
