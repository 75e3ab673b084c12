import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';

let db, portal, admin;

beforeAll(async () => {
  db = await TestDatabase.create(`
    CREATE TABLE note (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text); INSERT INTO note (name) VALUES ('a'), ('b');
    CREATE TABLE person (id int PRIMARY KEY, name text, city text, salary int); INSERT INTO person VALUES (1, 'Ann', 'Oslo', 5);
    CREATE TABLE country (id int PRIMARY KEY, name text); INSERT INTO country VALUES (1, 'Peru');
    CREATE TABLE secret (id int PRIMARY KEY);`);
  const database = await db.role(`
    REVOKE ALL ON DATABASE FROM PUBLIC; REVOKE ALL ON SCHEMA public FROM PUBLIC;
    GRANT CONNECT, CREATE ON DATABASE TO ROLE; GRANT USAGE ON SCHEMA public TO ROLE;
    GRANT SELECT, INSERT, UPDATE, DELETE ON note TO ROLE; GRANT SELECT ON country TO ROLE;
    GRANT SELECT (id, name, city), UPDATE (city) ON person TO ROLE`);
  await (await Portal.start({ database })).stop();
  await db.rows(`REVOKE CREATE ON DATABASE ${db.name} FROM ${new URL(database).username}`);
  portal = await Portal.start({ database });
  admin = await portal.admin();
});
afterAll(async () => {
  await portal?.stop();
  await db?.drop();
});

test('a role that has lost CREATE after the first start saves rows and runs jobs', async () => {
  expect((await admin.model('public.note').add({ name: 'c' })).status).toBe(201);
  const all = { selection: { filter: {} }, params: { values: { name: 'bulk' } } };
  expect(await runAction(admin, 'public.note', 'update', all)).toMatchObject({ done: 3 });
  expect(await admin.model('public.note').history(3)).toHaveLength(2);
  expect(portal.main.stderr).not.toMatch(/"level":"(warn|error)"/);
});

test('even a superuser of the portal gets only what the role has', async () => {
  const { models } = await admin.ok('GET', '/sites/admin/models');
  expect(models.map(({ key }) => key).sort()).toEqual(['public.country', 'public.note', 'public.person']);
  expect((await admin.model('public.country').change(1, { name: 'x' })).status).toBe(403);
  const people = admin.model('public.person');
  expect((await people.row(1)).values).toEqual({ id: 1, name: 'Ann', city: 'Oslo' });
  expect((await people.change(1, { city: 'Lima' })).status).toBe(200);
  expect((await people.change(1, { name: 'Eve' })).status).toBe(422);
  expect((await people.delete(1)).status).toBe(403);
  expect(await db.rows('SELECT name, city FROM person')).toEqual([{ name: 'Ann', city: 'Lima' }]);
});
