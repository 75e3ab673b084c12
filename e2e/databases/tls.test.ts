import { atPort, makeCertificate, PgBouncer, Relay, SystemPostgres, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { teal } from '../support/command.js';
import { runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { expectCancelled, PATIENT, SLOW_VIEW } from './slow-view.js';

const SQL = `CREATE TABLE note (id int PRIMARY KEY, name text); INSERT INTO note VALUES (1, 'a'); ${SLOW_VIEW}
  CREATE VIEW server AS SELECT pg_is_in_recovery() AS standby;`;
const MIGRATION = `import * as m from '${new URL('../../dist/migrations.js', import.meta.url).href}';
  export default m.defineMigration({ dependencies: [], operations: [m.createTable('tag', { columns: [{ name: 'id', type: 'integer' }] })] });`;
const SSL_REQUEST = '0000000804d2162f';

const tls = makeCertificate('IP:127.0.0.1');
const verified = (url, root = tls) => `${url}?sslmode=verify-full&sslrootcert=${root.path}`;
let server, replica;

beforeAll(async () => {
  server = await SystemPostgres.create({ tls });
  process.env.PGSSLMODE = 'no-verify';
  replica = await server.replica();
});
afterAll(async () => {
  delete process.env.PGSSLMODE;
  await Promise.all([replica?.close(), server?.close()]);
});

async function relayTo(port) {
  const relay = await Relay.to(port);
  onTestFinished(() => relay.close());
  return relay;
}

test.each(['directly', 'through PgBouncer'])(
  'pools, the queue, rollouts, the replica and cancel requests all use TLS, %s',
  async (way) => {
    const db = await TestDatabase.create(SQL, server.url);
    const bouncer = way === 'directly' ? undefined : await PgBouncer.start(server.url, {}, tls);
    onTestFinished(() => bouncer?.close());
    const relays = [
      await relayTo((bouncer ?? server).port),
      await relayTo(server.port),
      await relayTo(replica.port),
    ];
    const [main, direct, standby] = relays.map(({ port }) => atPort(db.url, port));
    const cwd = writeProject({ 'migrations/main/0001_tag.mjs': MIGRATION }, { typeorm: 'typeorm', pg: 'pg' });
    // The other two URLs say nothing of TLS, and take it from the first.
    const env = { DATABASE_URL: verified(main), TEAL_DIRECT_DATABASE_URL: direct, ...PATIENT };
    expect(await teal(['migration', 'apply'], { cwd, env })).toMatchObject({ code: 0 });

    const portal = await Portal.start({ env });
    onTestFinished(() => portal.stop());
    const admin = await portal.admin();
    const body = { selection: { ids: [1] }, params: { values: { name: 'b' } } };
    expect(await runAction(admin, 'public.note', 'update', body)).toMatchObject({ done: 1 });
    await expect
      .poll(() =>
        db.rows(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'`),
      )
      .toHaveLength(1);
    await expectCancelled(db, admin);

    const reading = await Portal.start({ env: { ...env, TEAL_REPLICA_URL: standby } });
    onTestFinished(() => reading.stop());
    const servers = (await reading.admin()).model('public.server');
    await expect.poll(async () => (await servers.list()).rows[0].values.standby).toBe(true);
    for (const { openings } of relays)
      expect([...new Set(openings.map((bytes) => bytes.toString('hex')))]).toEqual([SSL_REQUEST]);
  },
);

test('a certificate from another authority or for another name is refused, as is no TLS', async () => {
  const refusal = async (url) => (await teal(['check', '--database', url])).stderr;
  expect(await refusal(verified(server.url, makeCertificate('IP:127.0.0.1')))).toMatch(/TLS to .* failed/);
  expect(await refusal(verified(server.url.replace('127.0.0.1', 'localhost')))).toMatch(
    /TLS to localhost.* failed/,
  );
  expect(await refusal(server.url)).toContain('add ?sslmode=verify-full');
});
