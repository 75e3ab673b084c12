import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { FieldErrors, type Queryable, type Session } from '@teal/platform';
import { lockAccount, type Named, recordOnAccount } from './credential.js';
import { syncOpenIdTeams } from './openid-teams.js';

/** The only thing that ties a person at the provider to an account. No name or address ever does. */
export interface OpenIdIdentity {
  readonly issuer: string;
  readonly subject: string;
}

/** One spelling for an issuer, with or without the slash after its host. */
export function issuerKey(issuer: string): string {
  return new URL(issuer).href;
}

export async function accountOfIdentity(
  state: Queryable,
  { issuer, subject }: OpenIdIdentity,
): Promise<(Named & { active: boolean }) | undefined> {
  const [account] = await state.query<Named & { active: boolean }>(
    `SELECT a.id, a.username, a.active FROM teal.openid_identity i JOIN teal.account a ON a.id = i.account_id
     WHERE i.issuer = $1 AND i.subject = $2`,
    [issuerKey(issuer), subject],
  );
  return account;
}

/** Says who an account is at the provider, or with null that it is nobody. What an earlier identity gave it ends. */
export async function setIdentity(
  session: Session,
  author: Author,
  account: Named,
  issuer: string,
  subject: string | null,
): Promise<void> {
  await lockAccount(session, account.id);
  const owner = subject === null ? undefined : await accountOfIdentity(session, { issuer, subject });
  if (owner?.id === account.id) return;
  if (owner) throw FieldErrors.of(['openIdSubject'], t`Another account is connected to this identity.`);
  const key = issuerKey(issuer);
  const [former] = await session.query<{ subject: string }>(
    'DELETE FROM teal.openid_identity WHERE account_id = $1 AND issuer = $2 RETURNING subject',
    [account.id, key],
  );
  if (former) {
    await session.query(`DELETE FROM teal.session WHERE account_id = $1 AND method = 'openid'`, [account.id]);
    await syncOpenIdTeams(session, author, account, []);
  }
  if (subject !== null) {
    await session.query(
      'INSERT INTO teal.openid_identity (issuer, subject, account_id) VALUES ($1, $2, $3)',
      [key, subject, account.id],
    );
  } else if (!former) return;
  await recordOnAccount(session, author, account, {
    action: 'change',
    before: { openid_identity: former ? `${key} ${former.subject}` : null },
    after: { openid_identity: subject === null ? null : `${key} ${subject}` },
  });
}
