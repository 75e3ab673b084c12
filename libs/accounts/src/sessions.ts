import type { Queryable } from '@teal/platform';
import { hashToken, type Holder, HOLDER_COLUMNS, randomToken } from './account.js';

export const SESSION_SECONDS = 14 * 24 * 60 * 60;

/** Gives the token for the cookie. Only its hash is stored. */
export async function startSession(state: Queryable, accountId: string): Promise<string> {
  const token = randomToken();
  await state.query(
    `WITH seen AS (UPDATE teal.account SET last_sign_in_at = now() WHERE id = $2)
     INSERT INTO teal.session (token_hash, account_id, expires_at) VALUES ($1, $2, now() + $3 * interval '1 second')`,
    [hashToken(token), accountId, SESSION_SECONDS],
  );
  return token;
}

export async function sessionHolder(state: Queryable, token: string): Promise<Holder | undefined> {
  const [holder] = await state.query<Holder>(
    `SELECT ${HOLDER_COLUMNS} FROM teal.session s JOIN teal.account a ON a.id = s.account_id
     WHERE s.token_hash = $1 AND s.expires_at > now() AND a.active`,
    [hashToken(token)],
  );
  return holder;
}

export async function endSession(state: Queryable, token: string): Promise<void> {
  await state.query('DELETE FROM teal.session WHERE token_hash = $1', [hashToken(token)]);
}
