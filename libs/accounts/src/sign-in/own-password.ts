import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import {
  type Database,
  FieldErrors,
  type Queryable,
  type Session,
  type Signer,
  TealError,
} from '@teal/platform';
import { hashPassword, passwordFault } from '../passwords.js';
import { type Named, recordOnAccount } from './credential.js';
import {
  endSessions,
  type FoundSession,
  type IssuedSession,
  renewSession,
  sessionEnded,
} from './sessions.js';

export const RESET_LINK_MINUTES = 60;

interface WithPassword extends Named {
  readonly passwordHash: string | null;
}

export interface Resettable extends WithPassword {
  readonly email: string;
}

const PURPOSE = 'password reset';

/** An account without a password gets none by mail: it is a script's, or its provider decides who comes in. */
const RESETTABLE = `SELECT id, username, email, password_hash AS "passwordHash" FROM teal.account
  WHERE active AND password_hash IS NOT NULL AND email IS NOT NULL`;

function hashIfSound(password: string, { username }: Named): Promise<string> {
  const fault = passwordFault(password, username);
  if (fault) throw FieldErrors.of(['password'], fault);
  return hashPassword(password);
}

/** False if the password is no longer the one that the caller's proof was about. */
async function replace(
  session: Session,
  author: Author,
  account: WithPassword,
  hash: string,
): Promise<boolean> {
  const changed = await session.query(
    'UPDATE teal.account SET password_hash = $3 WHERE id = $1 AND password_hash = $2 RETURNING 1',
    [account.id, account.passwordHash, hash],
  );
  if (changed.length === 0) return false;
  await recordOnAccount(session, author, account, { action: 'change', secretColumns: ['password_hash'] });
  return true;
}

/** The caller has checked the present password. Only `current` stays signed in, with a new cookie. */
export async function changeOwnPassword(
  state: Database,
  author: Author,
  account: WithPassword,
  password: string,
  current: FoundSession | undefined,
): Promise<IssuedSession | undefined> {
  const hash = await hashIfSound(password, account);
  return state.write(async (session) => {
    if (!(await replace(session, author, account, hash))) throw sessionEnded();
    await endSessions(session, author, account, { except: current?.credential.id });
    return current && renewSession(session, current, false);
  });
}

/** A link holds this, so it dies when the password or the address changes, and nothing need be stored. */
function fingerprint(signer: Signer, { passwordHash, email }: Resettable): string {
  return signer.digest('password reset state', JSON.stringify([passwordHash, email]));
}

/** The account that has this address and a token that resets its password, if there is such an account. */
export async function offerReset(
  state: Database,
  signer: Signer,
  email: string,
  address: string,
): Promise<{ account: Resettable; token: string } | undefined> {
  const [account] = await state.query<Resettable>(`${RESETTABLE} AND lower(email) = lower($1)`, [email]);
  if (!account) return undefined;
  await state.write((session) =>
    recordOnAccount(session, { id: null, name: 'visitor', address }, account, {
      action: 'change',
      secretColumns: ['reset_link'],
    }),
  );
  const token = signer.sign(PURPOSE, [account.id, fingerprint(signer, account)], RESET_LINK_MINUTES * 60_000);
  return { account, token };
}

function deadLink(): TealError {
  return new TealError('forbidden', t`This link has expired or has been used. Ask for a new one.`);
}

async function accountOfLink(state: Queryable, signer: Signer, token: string): Promise<Resettable> {
  const [id, print] = (signer.verify(PURPOSE, token) ?? []) as [string?, string?];
  const [account] = await state.query<Resettable>(`${RESETTABLE} AND id = $1`, [id]);
  if (!account || fingerprint(signer, account) !== print) throw deadLink();
  return account;
}

/** It signs nobody in and leaves the second factor alone, so a mailbox is not enough to get past one. */
export async function resetPassword(
  state: Database,
  signer: Signer,
  { token, password }: { token: string; password: string },
  address: string,
): Promise<Named> {
  const account = await accountOfLink(state, signer, token);
  const hash = await hashIfSound(password, account);
  const author = { id: null, name: 'reset link', address };
  await state.write(async (session) => {
    if (!(await replace(session, author, account, hash))) throw deadLink();
    await endSessions(session, author, account);
  });
  return account;
}
