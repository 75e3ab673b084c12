import { ITEM, SHELF } from '../project.js';
import type { World } from '../world.js';
import { each, type Example, type Examples, plain } from './example.js';

const TERMS = { rights: ['view', 'change'], rows: 'name ~ "o"', hidden: ['label'], readOnly: ['built'] };

const ofPerson =
  (body?: (world: World) => object): Example =>
  async (world) => ({ params: { id: (await world.account()).id }, body: body?.(world) });

const team = async (world: World): Promise<string> =>
  (await world.admin.ok('POST', '/teams', { name: world.unique('Team ') })).id;

const grant = async (world: World): Promise<string> =>
  (await world.admin.ok('POST', '/grants', { team: await team(world), model: SHELF, ...TERMS })).id;

export const peopleExamples: Examples = {
  ...each('listTokens listPeople listTeams explainAccess', plain),
  createToken: () => ({
    body: { name: 'Script', scope: { [ITEM]: ['view'] }, site: 'admin', expiresAt: '2999-01-01T00:00:00Z' },
  }),
  revokeToken: async ({ admin }) => ({
    params: { id: (await admin.ok('POST', '/tokens', { name: 'Old' })).id },
  }),

  addPerson: (world) => ({
    body: { username: world.unique('added'), name: 'Ada', attributes: { region: ['EU'] } },
  }),
  ...each(
    'getPerson getPersonMethods getAccess getRolloutRight endPersonSessions revokePersonTokens',
    ofPerson(),
  ),
  changePerson: ofPerson(() => ({ name: 'Bo', attributes: { region: 'EU' } })),
  changeGrants: ofPerson(() => ({ grants: { [SHELF]: ['view'] } })),
  changePersonMethods: ofPerson((world) => ({ email: `${world.unique('box')}@example.com` })),
  setRolloutRight: ofPerson(() => ({ right: 'view' })),

  addTeam: (world) => ({ body: { name: world.unique('Team '), oidcGroups: ['staff'] } }),
  ...each('getTeam deleteTeam', async (world) => ({ params: { id: await team(world) } })),
  changeTeam: async (world) => ({ params: { id: await team(world) }, body: { description: 'Ours' } }),
  setMember: async (world) => ({
    params: { id: await team(world) },
    body: { username: (await world.account()).username },
  }),
  async removeMember(world) {
    const [id, { id: user, username }] = [await team(world), await world.account()];
    await world.admin.ok('POST', `/teams/${id}/members`, { username });
    return { params: { id, user } };
  },

  getGrantable: () => ({ query: { model: SHELF } }),
  addGrant: async (world) => ({ body: { team: await team(world), model: SHELF, ...TERMS } }),
  replaceGrant: async (world) => ({ params: { id: await grant(world) }, body: TERMS }),
  removeGrant: async (world) => ({ params: { id: await grant(world) } }),
};
