import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import {
  asSqlError,
  type Database,
  FieldErrors,
  type Queryable,
  type Session,
  type Signer,
  SQL_STATE,
  TealError,
} from '@teal/platform';
import { lockAccount, type Named, recordOnAccount } from './credential.js';

export const EMAIL_LINK_MINUTES = 60;

const purpose = ({ id }: Named): string => `email ${id}`;

async function emailOf(state: Queryable, { id }: Named): Promise<string | null> {
  const [row] = await state.query<{ email: string | null }>('SELECT email FROM teal.account WHERE id = $1', [
    id,
  ]);
  return row?.email ?? null;
}

export async function setEmail(
  session: Session,
  author: Author,
  account: Named,
  email: string | null,
): Promise<void> {
  await lockAccount(session, account.id);
  const before = await emailOf(session, account);
  if (before === email) return;
  try {
    await session.query('UPDATE teal.account SET email = $2 WHERE id = $1', [account.id, email]);
  } catch (error) {
    if (asSqlError(error)?.code !== SQL_STATE.unique) throw error;
    throw FieldErrors.of(['email'], t`Another account has this address.`);
  }
  await recordOnAccount(session, author, account, {
    action: 'change',
    before: { email: before },
    after: { email },
  });
}

/** For a link to the new address. It works only for this account, and until its address changes. */
export async function emailToken(
  state: Queryable,
  signer: Signer,
  account: Named,
  email: string,
): Promise<string> {
  const former = signer.digest('former email', (await emailOf(state, account)) ?? '');
  return signer.sign(purpose(account), [former, email], EMAIL_LINK_MINUTES * 60_000);
}

export function confirmEmail(
  state: Database,
  signer: Signer,
  author: Author,
  account: Named,
  token: string,
): Promise<{ former: string | null; email: string }> {
  const [print, email] = (signer.verify(purpose(account), token) ?? []) as [string?, string?];
  return state.write(async (session) => {
    await lockAccount(session, account.id);
    const former = await emailOf(session, account);
    if (email === undefined || print !== signer.digest('former email', former ?? ''))
      throw new TealError('forbidden', t`This link has expired, has been used, or is for another account.`);
    await setEmail(session, author, account, email);
    return { former, email };
  });
}
