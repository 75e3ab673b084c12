import { t } from '@teal/i18n';
import { type Database, type Queryable, type Signer, TealError } from '@teal/platform';
import type { Account } from './account.js';
import { createAccount, lockAccounts, type NewAccount } from './people.js';

const PURPOSE = 'first user';
const LINK_LIFETIME_MS = 24 * 60 * 60 * 1000;

export async function hasAccounts(state: Queryable): Promise<boolean> {
  return (await state.query('SELECT FROM teal.account LIMIT 1')).length > 0;
}

/** Proves that its bearer has seen the server's output. It is good only while there is no account. */
export function setupToken(signer: Signer): string {
  return signer.sign(PURPOSE, true, LINK_LIFETIME_MS);
}

export async function createFirstUser(
  state: Database,
  signer: Signer,
  given: NewAccount & { token: string },
  address: string,
): Promise<Account> {
  if (signer.verify(PURPOSE, given.token) !== true) {
    throw new TealError(
      'forbidden',
      t`This set-up link is wrong or has expired. Restart Teal for a new one.`,
    );
  }
  const author = { id: null, name: 'set-up link', address };
  return createAccount(state, author, { ...given, superuser: true }, async (session) => {
    await lockAccounts(session);
    if (await hasAccounts(session))
      throw new TealError('forbidden', t`This set-up link has been used. Sign in instead.`);
  });
}
