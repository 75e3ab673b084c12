import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REPOSITORY } from '../support/command.js';
import { Portal } from '../support/portal.js';

const { ApiError, createClient } = await import(`${REPOSITORY}dist/client.js`);

const key = 'public.odd/name?';
let db: TestDatabase, portal: Portal, teal, url: string;

beforeAll(async () => {
  db = await TestDatabase.create(`
    CREATE TABLE "odd/name?" (id serial PRIMARY KEY, title text NOT NULL, price numeric(20, 2));
    INSERT INTO "odd/name?" (title, price) SELECT 'Row & ' || n, n FROM generate_series(1, 25) n`);
  portal = await Portal.start({ database: db.url, args: ['--base-path', '/back/office'] });
  const admin = await portal.admin();
  const { token } = await admin.ok('POST', '/tokens', { name: 'Script' });
  url = admin.url;
  teal = createClient({ url, token });
});
afterAll(async () => {
  await portal.stop();
  await db.drop();
});

test('has a method for each route of the OpenAPI document', async () => {
  const { paths } = await teal.getOpenApi();
  const names = Object.values(paths).flatMap((each) => Object.values(each).map((route) => route.operationId));
  expect(Object.keys(teal).sort()).toEqual([...names, 'eachRow', 'waitForJob'].sort());
});

test('walks a filtered list across its pages', async () => {
  const ids = [];
  const query = { limit: 4, page: 2, o: 'id', title__startswith: ['Row & 1', 'Row & 3'], q: undefined };
  for await (const row of teal.eachRow({ key, query })) ids.push(Number(row.id));
  expect(ids).toEqual([12, 13, 14, 15, 16, 17, 18, 19]);
});

test('adds once under an idempotency key, changes, and deletes', async () => {
  const add = {
    key,
    body: { values: { title: 'New', price: '900719925474099312.01' } },
    idempotencyKey: 'once',
  };
  const { id } = await teal.addRow(add);
  expect((await teal.addRow(add)).id).toBe(id);
  const changed = await teal.changeRow({ key, id, body: { values: { title: 'Newer' } } });
  expect(changed.values).toMatchObject({ title: 'Newer', price: '900719925474099312.01' });
  expect(await teal.deleteRow({ key, id })).toBeUndefined();
  expect(await db.value('SELECT count(*)::int FROM "odd/name?"')).toBe(25);
});

test('sends and fetches files, and waits for a job', async () => {
  const { id } = await teal.uploadImport({ key, file: 'id,price\n25,0.5\n', query: { name: 'prices.csv' } });
  const { job } = await teal.runImport({ key, id, body: { dryRun: false } });
  expect(await teal.waitForJob({ id: job })).toMatchObject({ state: 'done', done: 1 });
  const file = await teal.exportRows({ key, query: { id__exact: 25, format: 'jsonl' } });
  expect(await file.text()).toMatch(/"price":"?0\.50/);
});

test('a refusal is an error that says why', async () => {
  const error = await teal
    .changeRow({ key, id: 1, body: { values: { price: 'much' } } })
    .catch((each) => each);
  expect(error).toBeInstanceOf(ApiError);
  expect(error).toMatchObject({ status: 422, problem: { errors: { price: [expect.any(String)] } } });
  expect(error.message).toContain('\nprice: ');
  await expect(createClient({ url }).listModels()).rejects.toMatchObject({ status: 401 });
  await expect(createClient({ url: `${url}models` }).listModels()).rejects.toThrow(/Check the client's url/);
});

test('input that would reach another route, or drop a filter, is not sent', async () => {
  for (const id of ['', '..', undefined])
    await expect(teal.deleteRow({ key, id })).rejects.toThrow(/needs "id"/);
  await expect(teal.listRows({ key, query: { id__exact: [] } })).rejects.toThrow(/empty array/);
});
