import type { Author } from '@teal/audit-log';
import type { OpenSession, Session as SessionState } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Database, isoInstant, type Queryable, type Session, TealError } from '@teal/platform';
import { hashToken, type Holder, HOLDER, randomToken } from '../account.js';
import {
  authorOf,
  HAS_SECOND_FACTOR,
  lockAccount,
  type Named,
  NEEDS_SECOND_FACTOR,
  noteUse,
  recordOnAccount,
  type SessionCredential,
  type SignInMethod,
  USE_IS_DUE,
} from './credential.js';

/** How long a sign-in counts as recent, and how long one may wait for its second factor. */
export const RECENT_MINUTES = 15;

export interface FoundSession {
  readonly hash: string;
  readonly user: Holder;
  readonly method: SignInMethod;
  /** While it awaits anything, the session opens nothing but the way to provide it. */
  readonly awaits: SessionState['awaits'];
  readonly credential: SessionCredential;
}

export interface NewSession {
  readonly method: SignInMethod;
  /** The provider has checked one. */
  readonly secondFactor?: boolean;
  /** What the password was checked against. Should it have changed since, no session starts. */
  readonly passwordHash?: string | null;
  readonly address: string;
  readonly userAgent: string | undefined;
  readonly seconds: number;
}

/** A session, and the text of its cookie. Only the hash of that is stored. */
export interface IssuedSession extends FoundSession {
  readonly token: string;
}

const RECENT = `c.created_at > now() - interval '${RECENT_MINUTES} minutes'`;
/** Worked out for each request, so that a team's new demand holds at once. */
const AWAITS = `CASE WHEN c.second_factor THEN NULL WHEN ${HAS_SECOND_FACTOR} THEN 'code'
  WHEN ${NEEDS_SECOND_FACTOR} THEN 'enrolment' END`;
const LIVE = `teal.session c JOIN teal.account a ON a.id = c.account_id WHERE a.active AND c.expires_at > now()`;

export async function findSessions(
  state: Queryable,
  tokens: readonly string[],
): Promise<(FoundSession | undefined)[]> {
  const hashes = tokens.map(hashToken);
  const rows = await state.query<FoundSession & { due: boolean }>(
    `SELECT c.token_hash AS hash, ${HOLDER} AS user, c.method, ${AWAITS} AS awaits, ${USE_IS_DUE} AS due,
       json_build_object('kind', 'session', 'id', c.id::text, 'secondFactor', c.second_factor, 'recent', ${RECENT},
         'startedAt', ${isoInstant('c.created_at')}) AS credential
     FROM ${LIVE} AND c.token_hash = ANY($1)`,
    [hashes],
  );
  const usable = rows.filter(({ awaits, credential }) => awaits === null || credential.recent);
  await noteUse(state, 'session', usable);
  return hashes.map((hash) => usable.find((row) => row.hash === hash));
}

export function sessionEnded(): TealError {
  return new TealError('unauthenticated', t`This sign-in has ended. Sign in again.`);
}

async function issued(session: Session, token: string): Promise<IssuedSession> {
  const [found] = await findSessions(session, [token]);
  if (!found) throw sessionEnded();
  return { ...found, token };
}

export async function recordSignIn(
  session: Session,
  { user, method }: FoundSession,
  address: string,
  secondFactor: 'app' | 'recovery code' | 'provider' | null,
): Promise<void> {
  await session.query('UPDATE teal.account SET last_sign_in_at = now() WHERE id = $1', [user.id]);
  await recordOnAccount(session, authorOf(user, address), user, {
    action: 'sign-in',
    after: { method, second_factor: secondFactor },
  });
}

/** People type passwords into the name field, so a name that is no account's is not recorded. */
export function recordFailedSignIn(
  state: Database,
  account: Named | undefined,
  address: string,
  facts: { method: SignInMethod; reason: string; subject?: string },
): Promise<void> {
  return state.write((session) =>
    recordOnAccount(session, { id: null, name: 'visitor', address }, account ?? { id: '', username: '' }, {
      action: 'sign-in-failed',
      after: facts,
    }),
  );
}

export function startSession(state: Database, accountId: string, given: NewSession): Promise<IssuedSession> {
  const token = randomToken();
  const { method, secondFactor = false, address, userAgent, seconds, passwordHash } = given;
  return state.write(async (session) => {
    await lockAccount(session, accountId);
    await session.query(
      `INSERT INTO teal.session (token_hash, account_id, method, second_factor, address, user_agent, last_used_at, expires_at)
       SELECT $1, id, $3, $4, $5, left($6, 300), now(), now() + $7 * interval '1 second'
       FROM teal.account WHERE id = $2 AND ($8::text IS NULL OR password_hash = $8)`,
      [hashToken(token), accountId, method, secondFactor, address, userAgent, seconds, passwordHash],
    );
    const started = await issued(session, token);
    if (started.awaits === null)
      await recordSignIn(session, started, address, secondFactor ? 'provider' : null);
    return started;
  });
}

/** Gives a session a new cookie, so that a copy of the old one gains nothing from what was just proved. */
export async function renewSession(
  session: Session,
  { hash }: FoundSession,
  passedSecondFactor: boolean,
): Promise<IssuedSession> {
  const token = randomToken();
  await session.query(
    'UPDATE teal.session SET token_hash = $2, second_factor = second_factor OR $3 WHERE token_hash = $1',
    [hash, hashToken(token), passedSecondFactor],
  );
  return issued(session, token);
}

export function listSessions(state: Queryable, accountId: string): Promise<Omit<OpenSession, 'current'>[]> {
  return state.query(
    `SELECT c.id, c.method, ${AWAITS} IS NOT NULL AS pending, c.address, c.user_agent AS "userAgent",
       ${isoInstant('c.created_at')} AS "createdAt", ${isoInstant('coalesce(c.last_used_at, c.created_at)')} AS "lastUsedAt"
     FROM ${LIVE} AND a.id = $1 AND (${AWAITS} IS NULL OR ${RECENT}) ORDER BY c.id DESC`,
    [accountId],
  );
}

/** Drops a session that a new sign-in in the same browser replaces. */
export async function forgetSession(state: Queryable, token: string): Promise<void> {
  await state.query('DELETE FROM teal.session WHERE token_hash = $1', [hashToken(token)]);
}

/** Ends one of a person's sessions, all but one, or all, and tells how many there were. */
export async function endSessions(
  session: Session,
  author: Author,
  account: Named,
  { only, except }: { only?: string; except?: string } = {},
): Promise<number> {
  await lockAccount(session, account.id);
  const { length } = await session.query(
    'DELETE FROM teal.session WHERE account_id = $1 AND id = coalesce($2, id) AND id IS DISTINCT FROM $3 RETURNING id',
    [account.id, only, except],
  );
  if (length > 0)
    await recordOnAccount(session, author, account, {
      action: 'sign-out',
      after: { sessions: String(length) },
    });
  return length;
}
