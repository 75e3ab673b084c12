import { describe, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { JobClient, runAction } from '../support/jobs.js';
import { ADMIN } from '../support/portal.js';
import { startExport } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(
  `CREATE TABLE shop (id int PRIMARY KEY, name text, region text);
   INSERT INTO shop VALUES (1, 'Paris', 'EU'), (2, 'Boston', 'US');
   CREATE TABLE sale (id serial PRIMARY KEY, name text, region text, status text DEFAULT 'paid', card text, price int, shop_id int REFERENCES shop);
   INSERT INTO sale (name, region, card, price, shop_id) VALUES ('One', 'EU', 'c1', 1, 1), ('Two', 'US', 'c2', 2, 2), ('Three', 'JP', 'c3', 3, NULL);
   CREATE TABLE task (id int PRIMARY KEY, region text, done boolean DEFAULT false);
   INSERT INTO task SELECT n, 'EU' FROM generate_series(1, 60) n;
   CREATE TABLE memo (id int PRIMARY KEY, region text, body text);
   INSERT INTO memo VALUES (1, 'EU', 'Private');`,
  {
    split: true,
    config: `import { action, defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ permissions: { pricing: 'Set prices' }, models: [
        defineAdmin('sale', {
          permissions: { refund: 'Refund sales' },
          readonlyFields: ({ user }) => (user.can('pricing') ? [] : ['price']),
          actions: [
            action.update('refund', { status: 'refunded' }, { permissions: ['refund'] }),
            action.update('archive', { status: 'archived' }),
          ],
        }),
        defineAdmin('shop', { hasModulePermission: ({ user }) => user.can('refund', 'public.sale') }),
      ] });`,
  },
);

const SALE = 'public.sale';
const REGION = 'region = $user.region';

type Person = Client & { id: string; username: string };
let people = 0;

async function person(attributes = {}, ...grants: object[]): Promise<Person> {
  const username = `person${++people}`;
  const { id } = await it.admin.ok('POST', '/users', { username, password: ADMIN.password, attributes });
  for (const grant of grants) await it.admin.ok('POST', '/grants', { user: id, model: SALE, ...grant });
  return Object.assign(await it.portal.anonymous.signIn(username, ADMIN.password), { id, username });
}

async function team(admin: Person | undefined, ...grants: object[]): Promise<string> {
  const { id } = await it.admin.ok('POST', '/teams', { name: `Team ${++people}` });
  for (const grant of grants) await it.admin.ok('POST', '/grants', { team: id, model: SALE, ...grant });
  if (admin) await it.admin.ok('POST', `/teams/${id}/members`, { username: admin.username, admin: true });
  return id;
}

const sales = (client: Client) => client.model(SALE);
const ids = (client: Client) => sales(client).ids({ o: 'id', id__lte: '3' });
const MANAGER = { model: null, rights: ['manage-people'] };

describe('a row rule', () => {
  test('reads attributes, and follows them, the team and the staff flag from the next request', async () => {
    const ann = await person({ region: 'EU' });
    const id = await team(ann, { rights: ['view'], rows: REGION });
    const edit = (changes: object) => it.admin.ok('PATCH', `/users/${ann.id}`, changes);
    expect(await ids(ann)).toEqual(['1']);
    await edit({ attributes: { region: ['US', 'JP'] } });
    expect(await ids(ann)).toEqual(['2', '3']);
    expect(await sales(ann).ids({ where: 'region in $user.region and price = 2' })).toEqual(['2']);
    await edit({ attributes: { region: '" or id > "0' } });
    expect(await ids(ann)).toEqual([]);
    await edit({ staff: false });
    expect((await sales(ann).attempt('rows')).status).toBe(403);
    await edit({ staff: true });
    await it.admin.ok('DELETE', `/teams/${id}/members/${ann.id}`);
    expect((await sales(ann).attempt('rows')).status).toBe(403);
  });

  test('may cross a relation that its holder cannot view', async () => {
    expect(
      await ids(await person({ region: 'US' }, { rights: ['view'], rows: 'shop.region = $user.region' })),
    ).toEqual(['2']);
  });

  test('allows nothing without its attribute, also under "not"', async () => {
    const ann = await person({}, { rights: ['view'], rows: 'not region = $user.region' });
    expect((await sales(ann).attempt('rows')).status).toBe(403);
    expect((await ann.ok('GET', `/users/${ann.id}/access`)).grants[0].fault).toBe(
      '$user.region has no value.',
    );
  });

  test('allows nothing once a field that it names has gone', async () => {
    const memo = { model: 'public.memo', rights: ['view'] };
    const holders = [
      await person({}, { ...memo, rows: 'region = "EU"' }),
      await person({}, { ...memo, hidden: ['body'] }),
    ];
    const statuses = () =>
      Promise.all(holders.map(async (each) => (await each.model('public.memo').attempt('rows')).status));
    expect(await statuses()).toEqual([200, 200]);
    await it.db.rows('ALTER TABLE memo RENAME region TO area; ALTER TABLE memo RENAME body TO text');
    await expect.poll(statuses).toEqual([403, 403]);
  });

  test.each([
    [{ rows: 'regoin = "EU"' }, 'rows', 'no field "regoin"'],
    [{ rows: 'price = many' }, 'rows', 'character 9'],
    [{ rows: 'region = $usr.region' }, 'rows', '$user.NAME'],
    [{ hidden: ['id'] }, 'hidden', 'part of the key'],
    [{ readOnly: ['cost'] }, 'readOnly', 'no field "cost"'],
    [{ rights: ['pricing'] }, 'rights', 'no right "pricing"'],
    [{ model: null, rows: 'id = 1' }, 'rows', 'Only a grant on one model'],
  ])('is refused with the cause: %j', async (terms, field, message) => {
    const { body } = await it.admin.send('POST', '/grants', {
      user: '1',
      model: SALE,
      rights: ['view'],
      ...terms,
    });
    expect(body.errors).toEqual({ [field]: [expect.stringContaining(message)] });
  });
});

describe('a field of a row', () => {
  const grants = [
    { rights: ['view'], hidden: ['card'] },
    { rights: ['change'], rows: 'region = "EU"', readOnly: ['name'] },
    { rights: ['change'], rows: 'region = "US"', hidden: ['card'] },
  ];

  test('shows only where one grant allows both', async () => {
    const mine = sales(await person({}, ...grants));
    const { rows } = await mine.list({ columns: 'card', o: 'id', id__lte: '2' });
    expect(rows.map(({ values, hidden }) => [values.card, hidden])).toEqual([
      ['c1', undefined],
      [null, ['card']],
    ]);
    expect([(await mine.row(1)).values.card, 'card' in (await mine.row(2)).values]).toEqual(['c1', false]);
    expect(await mine.ids({ card__startswith: 'c' })).toEqual(['1']);
  });

  test('can be set only where one grant allows both, before and after', async () => {
    const mine = sales(await person({}, ...grants));
    expect((await mine.change(1, { name: 'x' })).body.errors).toEqual({ name: ['This field is read-only.'] });
    expect((await mine.change(2, { card: 'x' })).status).toBe(422);
    expect((await mine.change(3, { name: 'x' })).status).toBe(403);
    expect((await mine.change(2, { region: 'JP' })).body.detail).toContain(
      'outside the rows that you may change',
    );
    expect((await mine.change(2, { region: 'EU' })).body.detail).toContain('you would gain rights');
    expect((await mine.change(2, { name: 'Second' })).status).toBe(200);
    await mine.change(2, { name: 'Two' });
  });

  test('of a new row is judged by the grant that the row falls under', async () => {
    const mine = sales(
      await person(
        {},
        { rights: ['view', 'add'], rows: 'region = "A"' },
        { rights: ['view', 'add'], rows: 'region = "B"', hidden: ['card'] },
      ),
    );
    const add = async (values: object) => (await mine.add(values)).status;
    expect([await add({ region: 'A', card: 'x' }), await add({ region: 'B' })]).toEqual([201, 201]);
    expect([await add({ region: 'B', card: 'x' }), await add({ region: 'C' })]).toEqual([422, 422]);
  });
});

describe('further rights', () => {
  test('on the site reach hooks through user.can, and every model', async () => {
    const ann = await person({}, { model: null, rights: ['change'] });
    expect((await sales(ann).row(3)).readOnlyFields).toContain('price');
    await it.admin.ok('POST', '/grants', { user: ann.id, model: null, rights: ['pricing'] });
    expect((await sales(ann).row(3)).readOnlyFields).not.toContain('price');
    expect((await ann.send('GET', '/rollouts')).status).toBe(403);
  });

  test('on a model or an action hold row by row, without the right to change', async () => {
    const ann = await person(
      {},
      { rights: ['view'] },
      { rights: ['refund'], rows: 'region = "EU"' },
      { rights: ['run:archive'], rows: 'region = "JP"', readOnly: ['status'] },
    );
    for (const name of ['refund', 'archive'])
      expect(await runAction(ann, SALE, name, { selection: { ids: [1, 2, 3] } })).toMatchObject({
        done: 1,
        failed: 2,
      });
    expect(
      (await it.db.rows('SELECT status FROM sale WHERE id <= 3 ORDER BY id')).map(({ status }) => status),
    ).toEqual(['refunded', 'paid', 'archived']);
    const changer = await person({}, { rights: ['change'], readOnly: ['status'] });
    expect((await sales(changer).get('actions')).actions.map(({ name }) => name)).toEqual(['update']);
  });

  test('decide, through hasModulePermission, what is in the navigation', async () => {
    const inMenu = async (client: Client) =>
      (await client.ok('GET', '/sites/admin/models')).models.find(({ key }) => key === 'public.shop').inMenu;
    const shops = { model: 'public.shop', rights: ['view'] };
    expect([
      await inMenu(await person({}, shops)),
      await inMenu(await person({}, shops, { rights: ['refund'] })),
    ]).toEqual([false, true]);
  });
});

describe('a job', () => {
  test('follows a narrowed rule from its next batch', async () => {
    const ann = await person({ region: 'EU' }, { model: 'public.task', rights: ['change'], rows: REGION });
    const job = await JobClient.start(ann, 'public.task', 'update', {
      selection: { filter: {} },
      params: { values: { done: true } },
      rateLimit: 5,
    });
    await job.until(({ done }) => done > 0);
    const { done } = await job.step('pause');
    await it.admin.ok('PATCH', `/users/${ann.id}`, { attributes: { region: 'US' } });
    await job.limit(null);
    await job.step('resume');
    expect(await job.ended()).toMatchObject({ done, skipped: 60 - done });
    expect(await it.db.value('SELECT count(*)::int FROM task WHERE done')).toBe(done);
  });

  test('withholds its file once the rules have changed', async () => {
    const ann = await person({}, { rights: ['view'] });
    const job = await startExport(ann, SALE);
    await job.ended();
    expect((await job.download()).status).toBe(200);
    const [{ id }] = (await it.admin.ok('GET', `/users/${ann.id}`)).ownGrants;
    await it.admin.ok('PUT', `/grants/${id}`, { rights: ['view'], rows: 'region = "EU"' });
    expect((await job.download()).status).toBe(403);
  });
});

describe('a team admin', () => {
  const HELD = { rights: ['change'], rows: REGION, hidden: ['card'] };

  test('grants only what they hold, and their own rules go with it', async () => {
    const [ann, bob] = [await person({ region: 'EU' }, HELD), await person({ region: 'US' })];
    const id = await team(ann);
    await ann.ok('POST', `/teams/${id}/members`, { username: bob.username });
    const grant = (terms: object) =>
      ann.send('POST', '/grants', { team: id, model: SALE, rights: ['view'], ...terms });
    for (const terms of [
      { rights: ['delete'] },
      { model: 'public.shop' },
      { model: null },
      { rows: 'card ~ "1"' },
      { rows: 'shop.name = "Paris"' },
    ])
      expect((await grant(terms)).status, JSON.stringify(terms)).toBe(422);
    const { body } = await grant({ rows: 'price > 0 or price is null' });
    expect(body).toMatchObject({
      within: 'region = "EU"',
      hidden: [{ name: 'card' }],
      grantedBy: ann.username,
    });
    await ann.ok('PUT', `/grants/${body.id}`, { rights: ['change'] });
    expect([await ids(bob), 'card' in (await sales(bob).row(1)).values]).toEqual([['1'], false]);
    expect((await it.admin.ok('PUT', `/grants/${body.id}`, { rights: ['view'] })).within).toBe(
      'region = "EU"',
    );
  });

  test("cannot add someone whose attributes would turn the team's rule to other rows", async () => {
    const ann = await person({ region: 'EU' });
    const id = await team(ann, HELD);
    const add = async (attributes: object) =>
      (await ann.send('POST', `/teams/${id}/members`, { username: (await person(attributes)).username }))
        .status;
    expect([
      await add({ region: 'EU' }),
      await add({ region: 'US' }),
      await add({ region: ['EU', 'US'] }),
    ]).toEqual([200, 403, 403]);
  });

  test('manages no other team and no person, and cannot loosen how members sign in', async () => {
    const ann = await person();
    const [own, other] = [await team(ann), await team(undefined, { rights: ['view'] })];
    const [{ id: grant }] = (await it.admin.ok('GET', `/teams/${other}`)).grants;
    await ann.ok('PATCH', `/teams/${own}`, { description: 'Ours' });
    const answers = [
      await ann.send('GET', `/teams/${other}`),
      await ann.send('POST', `/teams/${other}/members`, { username: ann.username }),
      await ann.send('DELETE', `/grants/${grant}`),
      await ann.send('PATCH', `/teams/${own}`, { oidcGroups: ['everyone'] }),
      await ann.send('PATCH', `/teams/${own}`, { name: 'Finance' }),
      await ann.send('GET', '/users/1/access'),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403]);
    expect((await ann.ok('GET', '/teams')).teams.map(({ id }) => id)).toEqual([own]);
  });
});

describe('someone who manages people', () => {
  const HELD = { rights: ['view'], rows: REGION };

  test('cannot edit an attribute that their own rule reads, on their own account or on one that they can sign in to', async () => {
    const ann = await person({ region: 'EU' }, MANAGER);
    const id = await team(ann, HELD);
    expect((await ann.send('PATCH', `/users/${ann.id}`, { attributes: { region: 'US' } })).status).toBe(403);

    const made = await ann.ok('POST', '/users', {
      username: 'puppet',
      password: ADMIN.password,
      attributes: { region: 'EU' },
    });
    await ann.ok('POST', `/teams/${id}/members`, { username: 'puppet' });
    expect(
      (await ann.send('PATCH', `/users/${made.id}`, { attributes: { region: 'US' } })).body.errors,
    ).toEqual({
      attributes: ['With these, puppet would hold rights that you do not.'],
    });
    await ann.ok('PATCH', `/users/${made.id}`, { attributes: { region: 'EU', desk: '4' } });
    expect([await ids(ann), await ids(await it.portal.anonymous.signIn('puppet', ADMIN.password))]).toEqual([
      ['1'],
      ['1'],
    ]);
  });

  test('takes over no account that holds more, also while it is switched off', async () => {
    const ann = await person({ region: 'EU' }, MANAGER, { ...HELD, hidden: ['card'] });
    const reset = async ({ id }: { id: string }) =>
      (await ann.send('PATCH', `/users/${id}`, { password: 'a new password' })).status;
    const [hidden, dormant] = [{ hidden: ['card'] }, await person({}, { rights: ['view'] })];
    await it.admin.ok('PATCH', `/users/${dormant.id}`, { active: false, staff: false });
    const more = [
      { id: '1' },
      dormant,
      await person({ region: 'US' }, { ...HELD, ...hidden }),
      await person({ region: 'EU' }, HELD),
      await person({ region: 'EU' }, { ...HELD, ...hidden, rights: ['change'] }),
      await person({}, { ...HELD, ...hidden, rows: 'region = "EU" or price = 2' }),
      await person({}, { model: null, rights: ['view-rollouts'] }),
    ];
    for (const other of more) expect(await reset(other), other.id).toBe(403);
    expect(
      await reset(await person({}, { ...HELD, hidden: ['card', 'name'], rows: 'price = 1 and region = EU' })),
    ).toBe(200);
  });

  test('makes no superuser, and joins no team that holds more', async () => {
    const ann = await person({}, MANAGER);
    const answers = [
      await ann.send('POST', '/users', { username: 'boss', superuser: true }),
      await ann.send('PATCH', `/users/${ann.id}`, { superuser: true }),
      await ann.send('POST', `/teams/${await team(undefined, { rights: ['view'] })}/members`, {
        username: ann.username,
      }),
      await ann.send('POST', '/teams', { name: 'Open door', oidcGroups: ['everyone'] }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  });
});

test('each change to rights is in the audit log', async () => {
  const ann = await person();
  const since = await it.db.value('SELECT max(id) FROM teal.audit_entry');
  const id = await team(ann, { rights: ['view'], rows: REGION });
  await it.admin.ok('PATCH', `/users/${ann.id}`, { attributes: { region: 'EU' } });
  await it.admin.ok('PATCH', `/teams/${id}`, { oidcGroups: ['support'] });
  await it.admin.ok('DELETE', `/teams/${id}`);
  const entries = await it.db.rows(
    'SELECT action, table_name, before, after FROM teal.audit_entry WHERE id > $1 ORDER BY id',
    [since],
  );
  expect(entries).toMatchObject([
    { action: 'add', table_name: 'team' },
    { action: 'add', table_name: 'model_grant', after: { row_rule: REGION, rights: '["view"]' } },
    { action: 'add', table_name: 'team_member', after: { account_id: ann.id, admin: 't' } },
    {
      action: 'change',
      table_name: 'account',
      before: { attributes: '{}' },
      after: { attributes: '{"region":"EU"}' },
    },
    { action: 'change', table_name: 'team', after: { oidc_groups: '["support"]' } },
    { action: 'delete', table_name: 'team_member' },
    { action: 'delete', table_name: 'model_grant', before: { row_rule: REGION } },
    { action: 'delete', table_name: 'team' },
  ]);
});

test('the explanation says what someone can do with a row, and which grant decides', async () => {
  const ann = await person({ region: 'EU' }, { rights: ['view'], hidden: ['card'] });
  const { name } = await it.admin.ok(
    'GET',
    `/teams/${await team(ann, { rights: ['change'], rows: REGION, readOnly: ['name'] })}`,
  );
  const explain = async (row: object) => {
    const { rights, fields } = await sales(it.admin).get('access', { user: ann.id, ...row });
    return Object.fromEntries([...rights, ...fields].map((each) => [each.name, each]));
  };
  expect(await explain({})).toMatchObject({
    view: { allowed: 'yes' },
    change: { allowed: 'some' },
    card: { view: 'some' },
  });
  expect(await explain({ id: '1' })).toMatchObject({
    change: { allowed: 'yes', reason: `From the team ${name}.` },
    delete: { allowed: 'no', reason: 'No grant gives it.' },
    'run:archive': { allowed: 'yes' },
    card: { view: 'yes', change: 'yes' },
    name: { change: 'no', reason: `Read-only by the team ${name}.` },
    price: { change: 'no' },
  });
  expect(await explain({ id: '2' })).toMatchObject({
    change: { allowed: 'no', reason: `This row is outside the rule of the team ${name}.` },
    card: { view: 'no', reason: 'Hidden by a personal grant.' },
  });
});
