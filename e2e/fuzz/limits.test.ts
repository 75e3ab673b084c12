import { TestDatabase } from '@teal/testing';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { exchange, type Message } from './exchange.js';
import { faultOfRefusal, loggedErrors } from './faults.js';
import { BODY_LIMITS } from './limits/bodies.js';
import { FILE_LIMITS, importing, workbookWithSheet } from './limits/files.js';
import { file, get, json, members, MIB, model, saving, selecting, times } from './limits/limit.js';
import { LIST_LIMITS } from './limits/lists.js';
import { projectFiles, SQL } from './project.js';

const HEAP_MIB = 384;
const REFUSAL_MS = 20_000;
const WORK_MS = 120_000;

let db: TestDatabase, portal: Portal | undefined, admin: Client;

beforeAll(async () => {
  db = await TestDatabase.create(
    `${SQL}; INSERT INTO memo (title) SELECT 'Same' FROM generate_series(1, 10000)`,
  );
});
afterAll(async () => {
  await portal?.stop();
  await db?.drop();
});

// A case that ends the process fails alone.
beforeEach(async () => {
  if (portal?.main.child.exitCode === null && !portal.main.child.signalCode) return;
  const cwd = writeProject(projectFiles(db.url), { typeorm: 'typeorm', pg: 'pg' });
  portal = await Portal.start({ cwd, env: { NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}` } });
  admin = await portal.admin();
});
afterEach(async () => {
  expect(await admin.model('public.tag').ids()).toHaveLength(2);
  expect(loggedErrors(portal.main)).toEqual([]);
});

const send = (message: Message, deadlineMs: number) =>
  exchange(portal.url, { ...message, headers: { ...admin.headers, ...message.headers } }, deadlineMs);

async function refusal(message: Message) {
  const reply = await send(message, REFUSAL_MS);
  expect(faultOfRefusal(reply)).toBeUndefined();
  const { status, detail } = JSON.parse(reply.text);
  return { status, detail };
}

describe.each([...BODY_LIMITS, ...LIST_LIMITS, ...FILE_LIMITS])('$name', (limit) => {
  const { most, far, request, status, says, atLimit } = limit;

  test('at the limit', async () => {
    const reply = await send(request(most), WORK_MS);
    expect(atLimit ? [atLimit] : [200, 201], reply.text.slice(0, 300)).toContain(reply.status);
    if (atLimit) expect(JSON.parse(reply.text).detail).not.toContain(says);
  });

  test.each([
    ['just past it', most + 1],
    ['far past it', far],
  ])('%s', async (_, size) => {
    expect(await refusal(request(size))).toEqual({ status, detail: expect.stringContaining(says) });
  });
});

describe('input that is within the limits on a body, and costly', () => {
  const items = (rows: unknown[]) => saving('shelf', { inlines: { items: rows } });
  const filtering = (table: string, name: string, value: string) =>
    selecting(table, { filter: { [name]: value } });
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

  test.each([
    ['rows of the wrong type', () => items(times(990_000, () => 1)), 422, 'inlines.items.0'],
    ['unknown members', () => items(times(99_000, () => members(8, 1))), 422, 'no such member'],
    [
      'inlines that are no lists',
      () => saving('shelf', { inlines: members(19, [{ inlines: members(50_000, 1) }]) }),
      422,
      'k0',
    ],
    [
      'values that were never read',
      () => items(times(9000, () => ({ was: members(100, 1) }))),
      422,
      'were refused',
    ],
    [
      'unknown rights',
      () => json('PATCH', '/users/1/grants', { grants: members(49_000, times(19, String)) }),
      422,
      'k0',
    ],
    [
      'a scope of unknown rights',
      () => json('POST', '/tokens', { name: 'a', scope: members(4900, times(200, String)) }),
      422,
      'k0',
    ],
    [
      'a path without end',
      () => filtering('item', `${'shelf.items.'.repeat(1e6)}id__exact`, '1'),
      400,
      '65,536 characters',
    ],
    [
      'more days than a statement takes',
      () => filtering('moment', 'instant__in', times(40_000, () => '2024-03-01').join()),
      400,
      '65,535 values',
    ],
    [
      'an id without end',
      () => selecting('keyed', { ids: ['_41'.repeat(5e6)] }),
      422,
      'No row could have this id',
    ],
    ['jsonb without a bottom', () => saving('typed', { values: { doc: nested(7e6) } }), 422, 'doc'],
    ['json without a bottom', () => saving('typed', { values: { raw: nested(7e6) } }), 400, 'too complex'],
    ['a filter by such JSON', () => filtering('typed', 'doc__contains', nested(32_000)), 400, 'too complex'],
  ])('%s', async (_, request, status, says) => {
    expect(await refusal(request())).toEqual({ status, detail: expect.stringContaining(says) });
  });

  test.each([
    ['JSON of millions of parts', { raw: `[${'{},'.repeat(5e6)}{}]` }],
    ['an array of one long text', { names: ['a'.repeat(15e6)] }],
  ])('%s is saved', async (_, values) => {
    expect((await send(json('POST', `${model('typed')}/rows`, { values }), WORK_MS)).status).toBe(201);
  });

  test('a line of JSON with millions of parts is read', async () => {
    expect((await send(importing(`{"name":[${'{},'.repeat(5e6)}{}]}\n`), WORK_MS)).status).toBe(201);
  });
});

describe('a file to import', () => {
  test.each([
    [
      'says that it is too large',
      async () => importing('name\n', { 'content-length': String(512 * MIB + 1) }),
      '512 MiB',
    ],
    ['has a row without end', async () => importing(`name\n"${'a'.repeat(60 * MIB)}`), '16 MiB'],
    ['has a line of JSON without end', async () => importing(`{"name":"${'a'.repeat(60 * MIB)}`), '16 MiB'],
    [
      'has rows of nothing but commas',
      async () => importing(`name,stock\n${`${','.repeat(15 * MIB)}a\n`.repeat(4)}`),
      '1,600 columns',
    ],
    ['has commas without end', async () => importing(`name\n${','.repeat(200 * MIB)}`), '16 MiB'],
    [
      'is a zip bomb',
      async () => importing(await workbookWithSheet(Buffer.alloc(400 * MIB, ' '))),
      '400 MiB',
    ],
  ])('that %s is refused', async (_, request, says) => {
    expect(await refusal(await request())).toEqual({ status: 400, detail: expect.stringContaining(says) });
  });
});

test('an address that is too long is refused as headers are', async () => {
  expect(await refusal(get(`/session?${'a'.repeat(MIB)}`))).toMatchObject({ status: 431 });
});

test('bytes that are sent to a route without a body are ignored, also under an Idempotency-Key', async () => {
  const bytes = file(`${model('tied')}/rows/1`, 'unasked', { 'idempotency-key': 'once' });
  expect((await send({ ...bytes, method: 'DELETE' }, WORK_MS)).status).toBe(204);
});

test("a body is refused in its sender's language", async () => {
  const { detail } = await refusal(
    saving('shelf', `${' '.repeat(MIB)}${'['.repeat(100)}`, { 'accept-language': 'de' }),
  );
  expect(detail).toMatch(/64 Ebenen/);
});
