import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE note (id serial PRIMARY KEY, name text); INSERT INTO note (name) VALUES ('First');
  CREATE VIEW held AS SELECT 1 AS n WHERE pg_advisory_xact_lock_shared(1) IS NOT NULL;`;

const blocked = (db) =>
  db.value(
    `SELECT count(*)::int FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`,
  );

/** Starts requests that wait in the database, and notes their answers as they come. */
function flood(client, count) {
  const answers = [];
  const all = Array.from({ length: count }, async () =>
    answers.push(await client.model('public.held').attempt('rows')),
  );
  return { answers, ended: Promise.all(all) };
}

describe('one caller', () => {
  const it = usePortal(SQL, { env: { TEAL_MAX_REQUESTS: '16', TEAL_STATEMENT_TIMEOUT_MS: '60000' } });

  test('gets a share of the places and a queue, is refused beyond that, and leaves room for others', async () => {
    const other = await it.portal.person('other', { 'public.note': ['view'] });
    await it.db.rows('SELECT pg_advisory_lock(1)');
    const { answers, ended } = flood(it.admin, 2 + 64 + 5);
    await expect.poll(() => answers.length).toBe(5);
    for (const { status, headers, body } of answers) {
      expect([status, headers.get('retry-after')]).toEqual([429, '1']);
      expect(body.detail).toContain('works on 2 of them at once');
    }
    await expect.poll(() => blocked(it.db)).toBe(2);
    expect(await other.model('public.note').ids()).toEqual(['1']);
    await it.db.rows('SELECT pg_advisory_unlock(1)');
    await ended;
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(66);
  });
});

describe('a process that is full', () => {
  const env = { TEAL_MAX_REQUESTS: '1', TEAL_STATEMENT_TIMEOUT_MS: '60000', TEAL_SILENCE_TIMEOUT_MS: '1000' };
  const it = usePortal(SQL, { env });

  test('refuses with 503 what has waited too long, stays ready, and recovers', async () => {
    const other = await it.portal.person('other', { 'public.note': ['view', 'add'] });
    await it.db.rows('SELECT pg_advisory_lock(1)');
    const { answers, ended } = flood(it.admin, 1);
    await expect.poll(() => blocked(it.db)).toBe(1);
    const refused = await other.model('public.note').add({ name: 'Late' });
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
    expect((await fetch(`${it.portal.url}readyz`)).status).toBe(200);
    await it.db.rows('SELECT pg_advisory_unlock(1)');
    await ended;
    expect(answers[0].status).toBe(200);
    expect(await other.model('public.note').ids()).toEqual(['1']);
  });

  test('gives up on a body that has stopped arriving, and frees its place', async () => {
    const { port, host } = new URL(it.portal.url);
    const socket = connect(Number(port), '127.0.0.1').resume();
    socket.write(
      `POST /api/v1${it.admin.model('public.note').path}/rows HTTP/1.1\r\nhost: ${host}\r\ncookie: ${it.admin.headers.cookie}\r\n` +
        'content-type: application/json\r\ncontent-length: 100\r\n\r\n{"values"',
    );
    await once(socket, 'close');
    expect(socket.bytesRead).toBe(0);
    expect(await it.admin.model('public.note').ids()).toEqual(['1']);
  });
});

describe('the rate limit', () => {
  const it = usePortal(SQL, { env: { TEAL_RATE_LIMIT: '20' } });

  test("refuses one person's excess, and says when to come back", async () => {
    const other = await it.portal.person('other', { 'public.note': ['view'] });
    const answers = [];
    for (let sent = 0; sent < 21; sent++) answers.push(await other.model('public.note').attempt('rows'));
    expect(answers.map(({ status }) => status)).toEqual([...Array(20).fill(200), 429]);
    expect(answers[20].body.detail).toContain('more than 20 requests in a minute');
    expect(Number(answers[20].headers.get('retry-after'))).toBeGreaterThan(1);
    expect(await it.admin.model('public.note').ids()).toEqual(['1']);
  });
});
