import type { OpenIdOptions } from '@teal/admin';
import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { type Database, type Session, TealError } from '@teal/platform';
import { hashToken } from '../account.js';
import { hasAccounts } from '../first-user.js';
import { accountByName, insertAccount, isUsername, lockAccounts } from '../people.js';
import type { Named } from './credential.js';
import { setEmail } from './email.js';
import { accountOfIdentity, type OpenIdIdentity, setIdentity } from './openid-identities.js';
import { hasOpenIdTeam, syncOpenIdTeams } from './openid-teams.js';

/** Someone for whom the provider has vouched. */
export interface OpenIdPerson extends OpenIdIdentity {
  readonly name: string;
  /** Only one that the provider has verified. */
  readonly email: string | undefined;
  /** From the claim that the configuration trusts to name accounts. */
  readonly username: string | undefined;
  readonly groups: readonly string[];
}

/** The provider knows the person, but Teal does not let them in. */
export class NotAdmitted extends TealError {
  constructor(
    /** For the audit log. */
    readonly reason: string,
    message: string,
    readonly account?: Named,
  ) {
    super('forbidden', message);
  }
}

const provider = (address: string): Author => ({ id: null, name: 'OpenID provider', address });

function howToConnect({ subject }: OpenIdPerson): string {
  return t`If you have an account, sign in to it another way and connect it under Security. Or give a superuser your subject: ${subject}`;
}

/** Rules and hooks trust the user name, so it never comes from a claim that people can choose. */
function usernameFor({ username, email, issuer, subject }: OpenIdPerson): string {
  const trusted = username ?? email;
  return trusted !== undefined && isUsername(trusted)
    ? trusted
    : `user-${hashToken(`${issuer} ${subject}`).slice(0, 12)}`;
}

async function newAccount(
  session: Session,
  author: Author,
  person: OpenIdPerson,
  policy: NonNullable<OpenIdOptions['newAccounts']>,
): Promise<Named> {
  const welcome =
    policy === 'anyone' || (policy === 'in-team' && (await hasOpenIdTeam(session, person.groups)));
  // The first account must be the superuser's, or the set-up link would be spent.
  if (!welcome || !(await hasAccounts(session)))
    throw new NotAdmitted(
      'no account',
      t`No account here is connected to your identity. ${howToConnect(person)}`,
    );
  const username = usernameFor(person);
  const [mailbox] = await session.query<Named>(
    'SELECT id, username FROM teal.account WHERE lower(email) = lower($1)',
    [person.email],
  );
  const rival = mailbox ?? (await accountByName(session, username));
  if (rival) {
    const message = t`An account here already has your name or email address, but that does not make it yours. ${howToConnect(person)}`;
    throw new NotAdmitted("claims this account's name or address", message, rival);
  }
  const account = await insertAccount(session, author, { username, name: person.name }, null);
  await setEmail(session, author, account, person.email ?? null);
  await setIdentity(session, author, account, person.issuer, person.subject);
  return account;
}

/** The person's account, made if need be, with its teams brought in line with their groups. */
export function admit(
  state: Database,
  person: OpenIdPerson,
  policy: OpenIdOptions['newAccounts'] = 'in-team',
  address: string,
): Promise<Named> {
  const author = provider(address);
  return state.write(async (session) => {
    await lockAccounts(session);
    const known = await accountOfIdentity(session, person);
    if (known?.active === false)
      throw new NotAdmitted('switched off', t`Your account here has been switched off.`, known);
    const account = known ?? (await newAccount(session, author, person, policy));
    await syncOpenIdTeams(session, author, account, person.groups);
    return account;
  });
}

/** For someone who has just proved both that the account is theirs and that the identity is. */
export function connectIdentity(
  state: Database,
  author: Author,
  account: Named,
  person: OpenIdPerson,
): Promise<void> {
  return state.write(async (session) => {
    await lockAccounts(session);
    const owner = await accountOfIdentity(session, person);
    if (owner && owner.id !== account.id)
      throw new TealError('conflict', t`Another account here is already connected to that identity.`);
    await setIdentity(session, author, account, person.issuer, person.subject);
    await syncOpenIdTeams(session, provider(author.address ?? ''), account, person.groups);
  });
}
