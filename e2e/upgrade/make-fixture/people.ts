import { ADMIN, type Portal } from '../../support/portal.js';
import { Visitor } from '../../support/sign-in.js';
import type { Facts, Installation } from '../support/fixture.js';

const { password } = ADMIN;
const model = 'shop.product';

/** Accounts, teams, grants, and each way of signing in. */
export async function addPeople(
  installation: Installation,
  portal: Portal,
): Promise<Pick<Facts, 'password' | 'cookies' | 'secondFactor' | 'tokens'>> {
  const root = await portal.admin();
  const add = async (username: string, more = {}): Promise<string> =>
    (await root.ok('POST', '/users', { username, password, ...more })).id;
  const addTeam = async (team: object, ...members: object[]): Promise<string> => {
    const { id } = await root.ok('POST', '/teams', team);
    for (const member of members) await root.ok('POST', `/teams/${id}/members`, member);
    return id;
  };
  const grant = (terms: object) => root.ok('POST', '/grants', terms);
  const signIn = async (username: string, jar?: Map<string, string>): Promise<Visitor> => {
    const visitor = new Visitor(portal.url, jar);
    await visitor.ok('POST', '/session', { username, password });
    return visitor;
  };

  await add('editor', { attributes: { region: 'north' } });
  await grant({
    team: await addTeam({ name: 'Editors' }, { username: 'editor', admin: true }),
    model,
    rights: ['view', 'change', 'run:discount'],
    rows: 'region = $user.region',
    hidden: ['cost'],
    readOnly: ['name'],
  });
  await grant({ user: await add('approver'), model, rights: ['view', 'approve:discount'] });
  await root.ok('PATCH', `/users/${await add('leaver')}`, { active: false });

  await add('auditor');
  const secondFactor = await (await signIn('auditor')).enrol();
  const auditors = await addTeam({ name: 'Auditors', requiresSecondFactor: true }, { username: 'auditor' });
  await grant({ team: auditors, model: null, rights: ['view-audit'] });

  await grant({ team: await addTeam({ name: 'Readers', oidcGroups: ['readers'] }), model, rights: ['view'] });
  installation.provider.people.set('reader', {
    email: 'reader@example.com',
    email_verified: true,
    groups: ['readers'],
  });
  await installation.signInByProvider(new Visitor(portal.url), 'reader');

  const jar = new Map<string, string>();
  const editor = await signIn('editor', jar);
  await editor.ok('PUT', '/session/preferences', { language: 'de', timeZone: 'Europe/Berlin' });
  await portal.anonymous.send('POST', '/session', { username: 'editor', password: 'a wrong guess' });

  const expiresAt = new Date(Date.now() + 30 * 24 * 3600_000).toISOString();
  const whole = await editor.ok('POST', '/tokens', { name: 'Script' });
  const scoped = await root.ok('POST', '/tokens', {
    name: 'Report',
    scope: { [model]: ['view'] },
    expiresAt,
  });
  const revoked = await root.ok('POST', '/tokens', { name: 'Revoked' });
  await root.ok('DELETE', `/tokens/${revoked.id}`);

  const tokens = { whole: whole.token, scoped: scoped.token, revoked: revoked.token };
  return { password, cookies: Object.fromEntries(jar), secondFactor, tokens };
}
