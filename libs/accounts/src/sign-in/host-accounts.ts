import { isDeepStrictEqual } from 'node:util';
import type { OpenIdOptions } from '@teal/admin';
import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import type { Database, Queryable, Session } from '@teal/platform';
import { type Account, ACCOUNT_COLUMNS, type Holder } from '../account.js';
import { accountByName, audited, insertAccount, lockAccounts } from '../people.js';
import { authorOf, NEEDS_SECOND_FACTOR, recordOnAccount } from './credential.js';
import { NotAdmitted } from './openid-accounts.js';
import { setIdentity } from './openid-identities.js';
import { hasOpenIdTeam, syncOpenIdTeams } from './openid-teams.js';

/** The issuer under which the host app's ids are tied to accounts. */
export const HOST_ISSUER = 'teal:host';

export type NewAccounts = NonNullable<OpenIdOptions['newAccounts']>;

/** Someone for whom the host app vouches. What it leaves undefined is looked after in Teal. */
export interface HostPerson extends Partial<Pick<Account, 'name' | 'superuser' | 'attributes'>> {
  readonly id: string;
  readonly username: string;
  readonly groups: readonly string[];
  readonly secondFactor: boolean;
}

interface Known extends Account {
  readonly teamsDiffer: boolean;
  readonly needsSecondFactor: boolean;
  /** Teal sees no sign-in of the app's, so it records a visit in its place, twice a day at most. */
  readonly visitIsDue: boolean;
}

async function accountOf(state: Queryable, { id, groups }: HostPerson): Promise<Known | undefined> {
  const [known] = await state.query<Known>(
    `SELECT ${ACCOUNT_COLUMNS}, ${NEEDS_SECOND_FACTOR} AS "needsSecondFactor",
       coalesce(a.last_sign_in_at < now() - interval '12 hours', true) AS "visitIsDue",
       EXISTS (SELECT FROM teal.team t LEFT JOIN teal.team_member m ON m.team_id = t.id AND m.account_id = a.id
               WHERE CASE WHEN t.oidc_groups && $3 THEN m.team_id IS NULL ELSE m.from_oidc END) AS "teamsDiffer"
     FROM teal.openid_identity i JOIN teal.account a ON a.id = i.account_id WHERE i.issuer = $1 AND i.subject = $2`,
    [HOST_ISSUER, id, groups],
  );
  return known;
}

function asTheAppSays(account: Account, person: HostPerson): Account {
  const { name = account.name, superuser = account.superuser, attributes = account.attributes } = person;
  return { ...account, name, superuser, attributes };
}

const detailsDiffer = (known: Known, person: HostPerson): boolean =>
  !isDeepStrictEqual(known, asTheAppSays(known, person));

const lacksSecondFactor = (known: Known, person: HostPerson): boolean =>
  known.needsSecondFactor && !person.secondFactor;

async function requireWelcome(state: Queryable, person: HostPerson, policy: NewAccounts): Promise<void> {
  const welcome =
    policy === 'anyone' ||
    (policy === 'in-team' && (person.superuser || (await hasOpenIdTeam(state, person.groups))));
  if (!welcome) throw new NotAdmitted('no account', t`${person.username} has no access to this portal.`);
  if (await accountByName(state, person.username)) {
    const message = t`An account here is called ${person.username} too, but that does not make it yours. If it is, have someone connect it to your id in the app, which is ${person.id}.`;
    throw new NotAdmitted("claims this account's name", message);
  }
}

async function bringInLine(
  session: Session,
  author: Author,
  person: HostPerson,
  policy: NewAccounts,
): Promise<Known> {
  await lockAccounts(session);
  const known = await accountOf(session, person);
  if (!known) await requireWelcome(session, person, policy);
  const account = known ?? (await insertAccount(session, author, person, null));
  if (!known) await setIdentity(session, author, account, HOST_ISSUER, person.id);
  else if (detailsDiffer(known, person)) {
    const wanted = asTheAppSays(known, person);
    await session.query('UPDATE teal.account SET name = $2, superuser = $3, attributes = $4 WHERE id = $1', [
      known.id,
      wanted.name,
      wanted.superuser,
      JSON.stringify(wanted.attributes),
    ]);
    const change = { action: 'change', before: audited(known), after: audited(wanted) } as const;
    await recordOnAccount(session, author, known, change);
  }
  await syncOpenIdTeams(session, author, account, person.groups);

  const now = await accountOf(session, person);
  if (!now) throw new Error('An account that was just connected is not found.');
  if (now.visitIsDue && now.active && !lacksSecondFactor(now, person)) {
    await session.query('UPDATE teal.account SET last_sign_in_at = now() WHERE id = $1', [now.id]);
    await recordOnAccount(session, authorOf(now, author.address ?? ''), now, {
      action: 'sign-in',
      after: { method: 'host', second_factor: person.secondFactor ? 'provider' : null },
    });
  }
  return now;
}

/**
 * The account of the person whom the app names. It runs for each request, and is one read unless something has changed.
 * Someone who is refused causes no write, since the app may have any number of such people.
 */
export async function admitFromHost(
  state: Database,
  person: HostPerson,
  policy: NewAccounts,
  address: string,
): Promise<Holder> {
  let known = await accountOf(state, person);
  if (!known) {
    await requireWelcome(state, person, policy).catch(async (error: unknown) => {
      // Another of their first requests may just have made the account.
      if (!(known = await accountOf(state, person))) throw error;
    });
  }
  const isBehind = (account: Known): boolean =>
    account.teamsDiffer ||
    detailsDiffer(account, person) ||
    (account.visitIsDue && !lacksSecondFactor(account, person));
  if (!known || (known.active && isBehind(known))) {
    const author = { id: null, name: 'host app', address };
    known = await state.write((session) => bringInLine(session, author, person, policy));
  }
  if (!known.active) throw new NotAdmitted('switched off', t`Your account here has been switched off.`);
  if (lacksSecondFactor(known, person))
    throw new NotAdmitted('no second factor', t`A team of yours requires a second factor. Sign in with one.`);
  const { id, username, name, superuser, staff } = known;
  return { id, username, name, superuser: superuser && staff };
}
