import { beforeAll, describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const MARKER = 'hunter2marker';

const it = usePortal(
  `CREATE TABLE team (id int PRIMARY KEY, name text NOT NULL, owner text);
   INSERT INTO team VALUES (1, 'Anns team', 'ann'), (2, 'Hidden team', 'bob');
   CREATE TABLE member (id serial PRIMARY KEY, name text NOT NULL, team_id int REFERENCES team ON DELETE CASCADE, locked boolean NOT NULL DEFAULT false,
     salary int, password_hash text, "apiKey" text UNIQUE, iban text, share_token text, token_count int);
   INSERT INTO member VALUES (101, 'One', 1, false, 10, '${MARKER}', '${MARKER}', '${MARKER}', 'shown', 3), (102, 'Two', 2, true, 20, NULL, NULL, NULL, NULL, 0);
   CREATE TABLE login (token text PRIMARY KEY, note text);
   INSERT INTO login VALUES ('${MARKER}', 'n');
   CREATE TABLE visit (id int PRIMARY KEY, login text REFERENCES login);
   INSERT INTO visit VALUES (1, '${MARKER}');
   CREATE TABLE note (id serial PRIMARY KEY, name text);
   INSERT INTO note (name) VALUES ('Kept');
   CREATE TABLE sloppy (id int PRIMARY KEY, owner text);
   INSERT INTO sloppy VALUES (1, 'bob');`,
  {
    env: { TEAL_LOG_LEVEL: 'debug' },
    config: `import { defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [
        defineAdmin('team', {
          getQueryset: async ({ user }) => (user.superuser ? {} : { $or: [{ owner__exact: user.username }, { owner__isnull: true }] }),
          hasAddPermission: ({ user }) => user.username !== 'ann',
        }),
        defineAdmin('public.member', {
          secretFields: ['iban'], revealFields: ['share_token'], listDisplay: ['name', 'team_id', 'team.name'], searchFields: ['name', 'team.name'],
          readonlyFields: ({ user }) => (user.superuser ? [] : ['salary']),
          hasViewPermission: ({ user, row }) => user.username !== 'blind' && row?.name !== 'Classified',
          hasChangePermission: ({ row }) => !row?.locked,
          hasDeletePermission: ({ row }) => !row?.locked,
        }),
        defineAdmin('sloppy', { getQueryset: ({ user }) => ({ owner__exact: user.missing }) }),
      ] });`,
  },
);

const ALL = ['view', 'add', 'change', 'delete'];

describe('each route of the OpenAPI document', () => {
  /** What each route needs, stated apart from the contract: a new route fails the test until it is listed. */
  const NEEDS = {
    nothing: [
      'getOpenApi',
      'getSession',
      'signIn',
      'signOut',
      'setUp',
      ...['passSecondFactor', 'beginEnrolment', 'finishEnrolment', 'beginOpenId', 'finishOpenId'],
      ...['requestPasswordReset', 'resetPassword'],
      ...['listEntranceComponents', 'getEntranceFile'],
    ],
    user: [
      'changePassword',
      'setPreferences',
      ...['getOwnMethods', 'requestEmailChange', 'confirmEmail', 'removeSecondFactor', 'renewRecoveryCodes'],
      ...['listSessions', 'endSession', 'endOtherSessions'],
      'listTokens',
      'createToken',
      'revokeToken',
      ...['listSites', 'getSite', 'listModels'],
      'listRecentActions',
      'searchSite',
      ...['searchLog', 'exportLog', 'listCheckpoints'],
      ...['listJobs', 'getJob', 'changeJob', 'listJobRows', 'downloadJobFile'],
      ...['pauseJob', 'resumeJob', 'cancelJob', 'retryJob', 'undoJob'],
      ...['listApprovals', 'getApproval', 'listApprovalRows', 'approveJob', 'rejectJob'],
      ...['listComponents', 'getComponentFile', 'getSiteContext', 'getSiteEndpoint', 'postSiteEndpoint'],
      'getOwnRolloutRight',
      ...['listTeams', 'getAccess'],
    ],
    superuser: ['changeGrants', 'getRolloutRight', 'setRolloutRight', 'listProcesses'],
    'manage-people': [
      'listPeople',
      'addPerson',
      'getPerson',
      'changePerson',
      'addTeam',
      'deleteTeam',
      ...[
        'getPersonMethods',
        'changePersonMethods',
        'resetPersonSecondFactor',
        'endPersonSessions',
        'revokePersonTokens',
      ],
    ],
    'manage-teams': [
      ...['getTeam', 'changeTeam', 'setMember', 'removeMember'],
      ...['getGrantable', 'addGrant', 'replaceGrant', 'removeGrant'],
    ],
    'view-rollouts': ['getRollouts'],
    'run-rollouts': ['startRollout', 'finishRollout', 'previewAbort', 'abortRollout'],
    'any-right': [
      'describeModel',
      'explainAccess',
      'listChoices',
      'getForm',
      'getInline',
      'uploadFile',
      ...['getModelContext', 'getModelEndpoint', 'postModelEndpoint'],
      ...[
        'uploadImport',
        'getImport',
        'changeImport',
        'runImport',
        'listImportedRows',
        'downloadRefusedRows',
        'deleteImport',
      ],
    ],
    view: [
      'listRows',
      'countRows',
      'requestCount',
      'getRow',
      'getHistory',
      'getReference',
      ...['previewRevert', 'revertEntry'],
      'getFacet',
      'listValues',
      'getDates',
      'getOverview',
      'listCompletions',
      'listViews',
      'saveView',
      'deleteView',
      'downloadFile',
      ...['listActions', 'getAction', 'previewAction', 'startAction', 'exportRows', 'startExport'],
    ],
    add: ['addRow'],
    change: ['changeRow', 'changeRows', 'getListForms', 'previewInlineDelete'],
    delete: ['previewDelete', 'deleteRow', 'restoreRow'],
  };
  // Every right but the one needed. Whoever may change may view.
  const ALL_BUT = {
    superuser: ALL,
    'manage-people': ALL,
    'manage-teams': ALL,
    'view-rollouts': ALL,
    'run-rollouts': ALL,
    'any-right': [],
    view: ['add', 'delete'],
    add: ['view', 'change', 'delete'],
    change: ['view', 'add', 'delete'],
    delete: ['view', 'add', 'change'],
  };
  let operations;
  const call = (client, { method, path }) =>
    client.send(
      method,
      path.replace('{site}', 'admin').replace('{key}', 'public.note').replace('{id}', '1'),
      method === 'GET' || method === 'DELETE' ? undefined : { values: { name: 'Changed' } },
    );

  beforeAll(async () => {
    const { paths } = await it.portal.anonymous.ok('GET', '/openapi.json');
    operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({
        path,
        method: method.toUpperCase(),
        ...operation,
      })),
    );
  });

  test('is listed here', () => {
    expect(operations.map((each) => `${each['x-needs']} ${each.operationId}`).sort()).toEqual(
      Object.entries(NEEDS)
        .flatMap(([needs, names]) => names.map((name) => `${needs} ${name}`))
        .sort(),
    );
  });

  test('refuses someone who is not signed in', async () => {
    for (const operation of operations.filter(({ operationId }) => !NEEDS.nothing.includes(operationId))) {
      expect((await call(it.portal.anonymous, operation)).status, operation.operationId).toBe(401);
    }
    expect((await fetch(`${it.portal.url}%61pi/v1/sites/admin/models`)).status).toBe(401);
  });

  test.each(Object.keys(ALL_BUT))('that needs "%s" refuses a user without it', async (needs) => {
    const person = await it.portal.person(`no-${needs}`, {
      'public.note': ALL_BUT[needs],
      'public.team': ALL,
    });
    for (const name of NEEDS[needs]) {
      expect(
        (
          await call(
            person,
            operations.find(({ operationId }) => operationId === name),
          )
        ).status,
        name,
      ).toBe(403);
    }
    expect(await it.db.rows('SELECT name FROM note')).toEqual([{ name: 'Kept' }]);
  });
});

test('a grant holds from the next request, and so does taking it away', async () => {
  const person = await it.portal.person('newcomer');
  const keys = async () => (await person.ok('GET', '/sites/admin/models')).models.map(({ key }) => key);
  const { id } = (await person.ok('GET', '/session')).user;
  expect(await keys()).toEqual([]);
  await it.admin.ok('PATCH', `/users/${id}/grants`, { grants: { 'public.note': ['change'] } });
  expect([await keys(), await person.model('public.note').ids()]).toEqual([['public.note'], ['1']]);
  await it.admin.ok('PATCH', `/users/${id}/grants`, { grants: { 'public.note': [] } });
  expect((await person.model('public.note').attempt('rows')).status).toBe(403);
  expect(
    await it.db.rows(`SELECT FROM teal.audit_entry WHERE table_name = 'model_grant' AND row_id = $1`, [id]),
  ).toHaveLength(2);
});

test('someone who may only add learns nothing of the row', async () => {
  const person = await it.portal.person('adder', { 'public.member': ['add'] });
  expect((await person.model('public.member').add({ name: 'Added' })).body).toMatchObject({
    label: 'Member',
    values: {},
  });
});

test('without view on a model, no path, link, search or picker reaches it', async () => {
  const members = (await it.portal.person('narrow', { 'public.member': ALL })).model('public.member');
  const { rows } = await members.list({ id__exact: '101' });
  expect(rows).toEqual([{ id: '101', label: 'One', values: { name: 'One', team_id: 1 }, links: {} }]);
  expect(await members.ids({ q: 'Anns' })).toEqual([]);
  for (const [route, parameters] of [
    ['rows', { 'team.name__startswith': 'A' }],
    ['rows', { o: 'team.name' }],
    ['count', { 'team.name__startswith': 'A' }],
    ['choices', { field: 'team_id' }],
  ]) {
    expect((await members.attempt(route, parameters)).status).toBe(400);
  }
});

describe('getQueryset', () => {
  let ann;
  beforeAll(
    async () =>
      (ann = await it.portal.person('ann', {
        'public.team': ALL,
        'public.member': ALL,
        'public.sloppy': ALL,
      })),
  );

  test('hides a row from its own model', async () => {
    const teams = ann.model('public.team');
    expect([await teams.ids(), await teams.get('count')]).toEqual([['1'], { value: 1, exact: true }]);
    const answers = [
      await teams.attempt('rows/2'),
      await teams.attempt('rows/2/history'),
      await teams.attempt('rows/2/delete-preview'),
      await teams.change(2, { name: 'x' }),
      await teams.delete(2),
    ];
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404, 404]);
    expect((await teams.change(1, { owner: 'bob' })).body.detail).toContain(
      'outside the rows that you may see',
    );
  });

  test('hides it from links, paths, searches and pickers, and refuses it as a foreign key', async () => {
    const members = ann.model('public.member');
    expect((await members.list({ id__exact: '102' })).rows[0]).toMatchObject({
      values: { 'team.name': null },
      links: {},
    });
    expect([
      await members.ids({ q: 'Hidden' }),
      await members.ids({ 'team.name__contains': 'Hidden' }),
    ]).toEqual([[], []]);
    expect(await it.admin.model('public.member').ids({ q: 'Hidden' })).toEqual(['102']);
    expect((await members.get('choices', { field: 'team_id' })).choices.map(({ label }) => label)).toEqual([
      'Anns team',
    ]);
    expect((await members.change(101, { team_id: 2 })).body.errors).toEqual({
      team_id: ['This team does not exist.'],
    });
  });

  test('shows nothing when its answer is unclear', async () => {
    expect((await ann.model('public.sloppy').attempt('rows')).status).toBe(500);
    await expect.poll(() => it.portal.main.stderr).toContain('configured filter of Sloppy');
  });

  test('is joined by the permission hooks and readonlyFields, which hold for superusers too', async () => {
    const [mine, roots] = [ann.model('public.member'), it.admin.model('public.member')];
    expect((await ann.model('public.team').add({ id: 3, name: 'x' })).status).toBe(403);
    expect((await mine.change(101, { salary: 99 })).body.errors).toEqual({
      salary: ['This field is read-only.'],
    });
    expect((await roots.change(101, { salary: 11 })).status).toBe(200);
    expect((await roots.row(102)).permissions).toMatchObject({ view: true, change: false, delete: false });
    expect([(await roots.change(102, { name: 'x' })).status, (await roots.delete(102)).status]).toEqual([
      403, 403,
    ]);
    const { id } = (await roots.add({ name: 'Classified' })).body;
    expect([
      (await roots.attempt(`rows/${id}`)).status,
      (await roots.attempt(`rows/${id}/history`)).status,
      (await roots.change(id, { name: 'x' })).status,
    ]).toEqual([403, 403, 403]);
    expect(
      (
        await (
          await it.portal.person('blind', { 'public.member': ['view', 'change'] })
        ).ok('GET', '/sites/admin/models')
      ).models,
    ).toEqual([]);
  });
});

test('a cascade needs the right to delete each row that goes with it', async () => {
  await it.db.rows(
    `INSERT INTO team VALUES (5, 'Open', NULL); INSERT INTO member (name, team_id) VALUES ('Five', 5)`,
  );
  const teams = (await it.portal.person('cutter', { 'public.team': ALL })).model('public.team');
  expect(await teams.get('rows/5/delete-preview')).toMatchObject({
    allowed: false,
    dependants: [{ forbidden: true, count: null, examples: [], model: null }],
  });
  expect((await teams.delete(5)).status).toBe(403);
  // Its member is locked by a hook.
  expect((await it.admin.model('public.team').delete(2)).status).toBe(403);
  expect((await it.admin.model('public.team').delete(5)).status).toBe(204);
});

describe('a secret', () => {
  test('is found by its name or by the configuration, which can also reveal one', async () => {
    const { fields } = await it.admin.model('public.member').describe();
    expect(fields.filter(({ secret }) => secret).map(({ name }) => name)).toEqual([
      'password_hash',
      'apiKey',
      'iban',
    ]);
    expect((await it.admin.model('public.member').row(101)).values).toMatchObject({
      share_token: 'shown',
      token_count: 3,
    });
  });

  test('can be set, but is never sent, searched, filtered, sorted or logged', async () => {
    const [members, logins, visits] = ['member', 'login', 'visit'].map((name) =>
      it.admin.model(`public.${name}`),
    );
    const changed = await members.change(101, { password_hash: `new-${MARKER}` });
    const clash = await members.add({ name: 'Clash', apiKey: MARKER });
    const added = await members.add({ name: 'Temporary', iban: MARKER });
    await members.delete(added.body.id);
    expect([changed.status, clash.status]).toEqual([200, 422]);
    expect(await it.db.value('SELECT password_hash FROM member WHERE id = 101')).toBe(`new-${MARKER}`);
    expect((await members.history(101))[0].changes).toEqual({
      password_hash: { from: null, to: null, secret: true },
    });

    const seen = [
      changed.body,
      clash.body,
      added.body,
      await members.list(),
      await members.row(101),
      await logins.list(),
      await visits.list(),
      await visits.row(1),
    ];
    const stored = await it.db.rows('SELECT e::text FROM teal.audit_entry e');
    expect(JSON.stringify([seen, stored, it.portal.main.stderr, it.portal.main.stdout])).not.toContain(
      MARKER,
    );
    expect(await logins.ids({ q: MARKER })).toEqual([]);
    for (const parameters of [{ password_hash__startswith: 'n' }, { o: 'apiKey' }, { iban__isnull: 'true' }])
      expect((await members.attempt('rows', parameters)).status).toBe(400);
    expect(
      (await it.admin.model('public.team').attempt('rows', { 'members.iban__startswith': 'h' })).status,
    ).toBe(400);
    expect((await members.change(101, {}, { iban: MARKER })).status).toBe(422);
  });
});

test("recent actions are one's own, newest first", async () => {
  const person = await it.portal.person('busy', { 'public.note': ALL });
  const { id } = (await person.model('public.note').add({ name: 'Draft' })).body;
  await person.model('public.note').delete(id);
  expect((await person.ok('GET', '/sites/admin/recent-actions')).actions).toMatchObject([
    { action: 'delete', modelLabel: 'Note', row: { id, label: 'Draft' }, exists: false },
    { action: 'add', exists: false },
  ]);
});
