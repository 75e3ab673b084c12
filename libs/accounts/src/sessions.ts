import type { Queryable } from '@teal/platform';
import { hashToken, type Holder, holdersIn, randomToken } from './account.js';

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

export function sessionHolders(state: Queryable, tokens: readonly string[]): Promise<(Holder | undefined)[]> {
  return holdersIn(
    state,
    '(SELECT token_hash, account_id FROM teal.session WHERE expires_at > now())',
    tokens,
  );
}

export async function endSession(state: Queryable, token: string): Promise<void> {
  await state.query('DELETE FROM teal.session WHERE token_hash = $1', [hashToken(token)]);
}
