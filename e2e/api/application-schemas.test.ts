import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';

// What applications' own schemas hold, beyond plain tables and keys.
const it = usePortal(
  `CREATE TABLE person (id serial PRIMARY KEY, name text CHECK (NOT (name IN ('admin', 'root'))), password_hash text, provider varchar(9),
     role varchar(9) CHECK (role IN ('a', 'b')), tag text CHECK (lower(tag) IN ('x', 'y')), CHECK (password_hash IS NOT NULL OR provider IN ('google', 'github')));
   INSERT INTO person (name, password_hash) VALUES ('Ann', 'hush');
   CREATE TABLE team (id int PRIMARY KEY, name text); INSERT INTO team VALUES (1, 'Admins');
   CREATE TABLE person_team (person_id int REFERENCES person, team_id int REFERENCES team, PRIMARY KEY (person_id, team_id));
   CREATE TABLE listing (id int PRIMARY KEY, name text); INSERT INTO listing VALUES (1, 'Bike');
   CREATE TABLE favourite (person_id int REFERENCES person, listing_id int REFERENCES listing, PRIMARY KEY (person_id, listing_id));
   CREATE TABLE conversation (id serial PRIMARY KEY, team_id int REFERENCES team, listing_id int REFERENCES listing, UNIQUE (team_id, listing_id));
   CREATE TABLE message (id serial PRIMARY KEY, conversation_id int REFERENCES conversation ON DELETE CASCADE);
   CREATE TABLE post (id serial PRIMARY KEY, team_id int REFERENCES team DEFERRABLE INITIALLY DEFERRED);
   CREATE TABLE country (id int PRIMARY KEY, code text UNIQUE); INSERT INTO country VALUES (1, 'DE'), (2, 'XX');
   CREATE TABLE invoice (id int PRIMARY KEY, country_code text REFERENCES country (code) ON UPDATE CASCADE); INSERT INTO invoice VALUES (1, 'DE');
   CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
   CREATE TABLE member (id int PRIMARY KEY, email varchar(254) COLLATE loose); INSERT INTO member VALUES (1, 'Ann@X.com');
   CREATE TABLE project (org_id int, id int, name text, PRIMARY KEY (org_id, id)); INSERT INTO project VALUES (1, 1, 'Ours'), (2, 1, 'Theirs');
   CREATE TABLE task (id serial PRIMARY KEY, org_id int, project_id int, FOREIGN KEY (org_id, project_id) REFERENCES project);
   INSERT INTO task (org_id, project_id) VALUES (1, 1), (2, 1), (2, 1);
   CREATE TABLE wallet (id int PRIMARY KEY, code text); INSERT INTO wallet VALUES (1, 'restrict_violation');
   CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'Over the limit.' USING ERRCODE = coalesce(NEW.code, OLD.code); END $$;
   CREATE TRIGGER refuse BEFORE UPDATE OR DELETE ON wallet FOR EACH ROW EXECUTE FUNCTION refuse();
   CREATE TABLE ruled (id int PRIMARY KEY, gone boolean); INSERT INTO ruled VALUES (1, false);
   CREATE RULE keep AS ON DELETE TO ruled DO INSTEAD UPDATE ruled SET gone = true WHERE id = OLD.id;`,
  {
    env: { TEAL_STATEMENT_TIMEOUT_MS: '2000' },
    config: `import { defineAdmin } from 'teal-admin';
      export default { models: [defineAdmin('person', { readonlyFields: ['teams'] }), defineAdmin('favourite', { hasAddPermission: () => false })] };`,
  },
);

const model = (name, client = it.admin) => client.model(`public.${name}`);

test('only a check that is nothing but a list of values gives choices', async () => {
  const { fields } = await model('person').describe();
  expect(fields.filter(({ choices }) => choices).map(({ name, choices }) => [name, choices])).toEqual([
    ['role', ['a', 'b']],
  ]);
  expect(JSON.stringify(await model('person').list())).not.toContain('hush');
  expect((await model('person').add({ name: 'Carol', password_hash: 'x', tag: 'X' })).status).toBe(201);
});

test('a table that others refer to is no many-to-many link', async () => {
  expect((await model('team').describe()).manyToMany.map(({ name }) => name)).toEqual(['people']);
});

test('a lock on a link holds at its other end, and so does a hook on its table', async () => {
  const refused = ['This field is read-only.'];
  expect((await model('team').change(1, { people: ['1'] })).body.errors).toEqual({ people: refused });
  expect((await model('person').change(1, { listings: ['1'] })).body.errors).toEqual({ listings: refused });
});

test('a deferred foreign key that waits for a lock stops at the time limit', async () => {
  await it.db.rows('BEGIN; SELECT FROM team FOR UPDATE');
  const { status } = await model('post').add({ team_id: 1 });
  await it.db.rows('COMMIT');
  expect([status, await it.db.rows('SELECT FROM post')]).toEqual([504, []]);
});

test('a change that ON UPDATE CASCADE passes on needs the right to the rows that follow', async () => {
  const countries = model('country', await it.portal.person('geographer', { 'public.country': ['change'] }));
  expect((await countries.change(1, { code: 'FR' })).body.errors).toEqual({
    code: ['This would also change invoices that you may not change.'],
  });
  expect([
    (await countries.change(2, { code: 'YY' })).status,
    (await model('country').change(1, { code: 'FR' })).status,
  ]).toEqual([200, 200]);
});

test('text in a collation that ignores case can be searched and matched', async () => {
  for (const parameters of [
    { q: 'x.com' },
    { email__regex: '^Ann' },
    { email__startswith: 'Ann' },
    { email__exact: 'ann@x.com' },
  ]) {
    expect(await model('member').ids(parameters)).toEqual(['1']);
  }
});

test('a filter on a composite foreign key tells its targets apart', async () => {
  const [{ path }] = (await model('task').describe()).list.filters.filter(({ kind }) => kind === 'related');
  const { buckets } = await model('task').get('facets', { facet: path });
  expect(buckets.map(({ label, count }) => [label, count])).toEqual([
    ['Theirs', 2],
    ['Ours', 1],
  ]);
  const [{ value }] = (await model('task').get('choices', { field: path, q: 'ours' })).choices;
  expect(await model('task').ids({ [`${path}__exact`]: value })).toEqual(['1']);
});

test("a trigger's message is shown whatever its code, and a rule that replaces a delete is a refusal", async () => {
  for (const code of ['check_violation', '45000', 'feature_not_supported']) {
    expect((await model('wallet').change(1, { code })).body.errors).toEqual({ __all__: ['Over the limit.'] });
  }
  expect((await model('wallet').delete(1)).body).toMatchObject({ status: 409, detail: 'Over the limit.' });
  expect((await model('ruled').delete(1)).status).toBe(409);
});

test('under row-level security a cascade still needs its right, and a missing setting is named', async () => {
  const db = await TestDatabase.create(`
    CREATE TABLE folder (id int PRIMARY KEY); INSERT INTO folder VALUES (1);
    CREATE TABLE doc (id int PRIMARY KEY, folder_id int REFERENCES folder ON DELETE CASCADE); INSERT INTO doc VALUES (1, 1);
    CREATE TABLE owned (id int PRIMARY KEY); INSERT INTO owned VALUES (1);
    ALTER TABLE doc ENABLE ROW LEVEL SECURITY; ALTER TABLE owned ENABLE ROW LEVEL SECURITY;
    CREATE POLICY tenant ON owned USING (id = current_setting('app.tenant_id')::int)`);
  const portal = await Portal.start({
    database: await db.role('GRANT CREATE ON DATABASE TO ROLE; GRANT ALL ON folder, doc, owned TO ROLE'),
  });
  const [admin, clerk] = [
    await portal.admin(),
    await portal.person('clerk', { 'public.folder': ['view', 'delete'] }),
  ];
  expect((await model('folder', admin).get('rows/1/delete-preview')).dependants).toMatchObject([
    { effect: 'delete', labelPlural: 'Docs', count: null },
  ]);
  expect((await model('folder', clerk).delete(1)).status).toBe(403);
  expect((await model('owned', admin).attempt('rows')).body.detail).toMatch(
    /"app.tenant_id".*add it to the database URL/,
  );
  await portal.stop();
  await db.drop();
});

test('a database that is not in UTF8 is refused with the way round', async () => {
  const url = Object.assign(new URL(it.db.url), { pathname: `${it.db.name}_latin` });
  await it.db.rows(`CREATE DATABASE ${it.db.name}_latin ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0`);
  expect(await teal(['check', '--database', url.href])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/is in LATIN1.*--read-only/),
  });
  await it.db.rows(`DROP DATABASE ${it.db.name}_latin WITH (FORCE)`);
});
