import {
  addColumn,
  addConstraint,
  alterColumn,
  createTable,
  removeColumn,
  runSql,
  separateDatabaseAndState,
} from '@teal/admin/migrations';
import { announceRelease } from '@teal/release';
import { TestDatabase } from '@teal/testing';
import { DataSource, EntitySchema } from 'typeorm';
import * as older from 'typeorm-0.3';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { abortRollout, finishRollout, rolloutStatus, startRollout } from './index.js';
import { Scenario } from './scenario.test-support.js';

let db, it;
const id = { type: 'integer', primary: true };
const BLUE = { id, title: { type: 'text' }, font: { type: 'text', nullable: true } };
const GREEN = { id, title: { type: 'text' }, price: { type: 'integer', nullable: true } };
const CHANGE = [
  addColumn('book', { name: 'price', type: 'integer', nullable: true }),
  removeColumn('book', 'font'),
];

function source(columns, entity = {}, options = {}) {
  const entities = [new EntitySchema({ name: 'book', columns, ...entity })];
  const dataSource = new DataSource({ type: 'postgres', url: db.url, entities, ...options });
  it.onClose(async () => dataSource.isInitialized && dataSource.destroy());
  return dataSource;
}

async function release(name, dataSource, options = {}) {
  const lease = await announceRelease(dataSource, { release: name, renewEveryMs: 1000, ...options });
  return {
    dataSource,
    async stop() {
      await lease.stop();
      await dataSource.destroy();
      await expect
        .poll(() =>
          db.value(
            `SELECT count(*)::int FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE $1`,
            [`% release=${name}`],
          ),
        )
        .toBe(0);
    },
  };
}

const sides = async (engine = it.engine()) =>
  Object.fromEntries((await rolloutStatus(engine)).instances.map((each) => [each.release, each.side]));
const hasFont = () =>
  db.value(`SELECT EXISTS (SELECT FROM pg_attribute WHERE attrelid = 'book'::regclass AND attname = 'font')`);
const disconnect = async (client) => {
  await client.end();
  await expect
    .poll(() => db.rows('SELECT FROM pg_stat_activity WHERE pid = $1', [client.processID]))
    .toEqual([]);
};

beforeEach(async () => {
  db = await TestDatabase.create(`SET application_name = 'teal test'`);
  it = new Scenario(db.url);
  const key = { name: 'id', type: 'integer' };
  await it.begin(
    createTable('book', {
      columns: [key, { name: 'title', type: 'text' }, { name: 'font', type: 'text', nullable: true }],
      primaryKey: { name: 'book_pkey', columns: ['id'] },
    }),
    createTable('invoice', { columns: [key], primaryKey: { name: 'invoice_pkey', columns: ['id'] } }),
  );
});
afterEach(async () => {
  await it.close();
  await db.drop();
});

describe('a release with a lease', () => {
  test('holds up finish while it is blue, and is barred once it has gone', async () => {
    const blue = await release('v1', source(BLUE));
    await release('billing', source({ id }, { name: 'invoice' }));
    it.add(...CHANGE);
    await expect(release('v2', source(GREEN))).rejects.toThrow(
      /book\.price does not exist.*teal rollout start/,
    );
    await startRollout(it.engine());
    await release('v2', source(GREEN));
    expect(await sides()).toEqual({ v1: 'blue', v2: 'green', billing: 'both' });

    await expect(finishRollout(it.engine())).rejects.toThrow(
      new RegExp(`running: release "v1" \\(.*, process ${process.pid}\\)\\. Stop`),
    );
    await expect(finishRollout(it.engine(), { wait: true, deadline: Date.now() })).rejects.toThrow('"v1"');
    const finished = finishRollout(it.engine(), { wait: true });
    await expect.poll(() => it.notes.join()).toContain('Waiting for blue to stop: release "v1"');
    expect(await hasFont()).toBe(true);
    await blue.stop();
    expect([(await finished).state, await hasFont()]).toEqual(['finished', false]);

    const again = source(BLUE);
    await expect(release('v1', again)).rejects.toMatchObject({ name: 'ReleaseRefused', code: 'barred' });
    expect(again.isInitialized).toBe(false);
  });

  test('is barred before the first contract step', async () => {
    it.add(...CHANGE);
    await startRollout(it.engine());
    const reader = await it.client('teal test');
    await reader.query('BEGIN; SELECT FROM book');
    await expect(finishRollout(it.engine({ lockAttempts: 1 }))).rejects.toThrow('gave up');
    expect(await hasFont()).toBe(true);
    await expect(release('v1', source(BLUE))).rejects.toThrow(/"v1" is barred.*is contracting/);

    await reader.query('COMMIT');
    await abortRollout(it.engine());
    await release('v1', source(BLUE));
  });

  test('that starts as finish closes the gate is either refused or holds finish up', async () => {
    it.add(...CHANGE);
    await startRollout(it.engine());
    const dataSource = await source(BLUE, {}, { applicationName: 'teal test' }).initialize();
    const outcomes = await Promise.allSettled([finishRollout(it.engine()), release('v1', dataSource)]);
    expect(outcomes.map(({ status }) => status)).toContain('rejected');
    expect(await hasFont()).toBe(outcomes[0].status === 'rejected');
  });

  test('counts while its pool is idle and holds no connection', async () => {
    const dataSource = source(BLUE, {}, { extra: { idleTimeoutMillis: 1 } });
    await release('v1', dataSource, { renewEveryMs: 60_000 });
    it.add(...CHANGE);
    await startRollout(it.engine());
    await expect
      .poll(async () => (await rolloutStatus(it.engine())).instances)
      .toMatchObject([{ live: true, connections: 0 }]);
    await expect(finishRollout(it.engine())).rejects.toThrow('"v1"');
  });

  test('names the connections that its pool already had, and those that it had lent out', async () => {
    const dataSource = await source(BLUE, {}, { applicationName: 'shop' }).initialize();
    const lent = dataSource.createQueryRunner();
    await Promise.all([lent.connect(), ...[1, 2, 3].map(() => dataSource.query('SELECT pg_sleep(0.01)'))]);
    await release('v1', dataSource);
    await lent.release();
    await expect
      .poll(() =>
        db.rows(
          `SELECT DISTINCT application_name FROM pg_stat_activity WHERE datname = current_database() AND application_name !~ '^teal'`,
        ),
      )
      .toEqual([{ application_name: expect.stringMatching(/^lease=\w+ release=v1 shop$/) }]);
  });

  test('holds up abort while it is green, which then keeps its rows and lists what is lost', async () => {
    it.add(...CHANGE);
    await startRollout(it.engine());
    const green = await release('v2', source(GREEN));
    await green.dataSource.getRepository('book').insert([
      { id: 1, title: 'Priced', price: 5 },
      { id: 2, title: 'Free', price: null },
    ]);
    await expect(abortRollout(it.engine())).rejects.toThrow('new release is still running: release "v2"');
    await green.stop();
    expect((await abortRollout(it.engine())).losses).toEqual([
      { table: 'public.book', column: 'price', rows: 1 },
    ]);
    expect(await db.rows('SELECT * FROM book ORDER BY id')).toEqual([
      { id: 1, title: 'Priced', font: null },
      { id: 2, title: 'Free', font: null },
    ]);
    await expect(release('v2', source(GREEN))).rejects.toMatchObject({ code: 'schema' });
  });

  test('hears that it was forced past, and the audit log says by whom', async () => {
    const refusals = [];
    await release('v1', source(BLUE), { renewEveryMs: 100, onBarred: (refusal) => refusals.push(refusal) });
    it.add(...CHANGE);
    await startRollout(it.engine());
    await finishRollout(it.engine(), { force: true });
    await expect.poll(() => refusals[0]?.code).toBe('barred');
    expect(
      await db.rows(
        `SELECT actor_name, after->>'forced_past' AS past FROM teal.audit_entry WHERE after ? 'forced_past'`,
      ),
    ).toEqual([
      { actor_name: expect.stringContaining('command line'), past: expect.stringContaining('release "v1"') },
    ]);
  });

  test('is told apart by a type, a constraint or a column that it only reads', async () => {
    it.add(
      alterColumn('book', 'title', { type: 'varchar(20)' }),
      addConstraint('book', { name: 'short', check: 'id > 0' }),
      removeColumn('book', 'font'),
    );
    const [narrow, checks] = [
      { id, title: { type: 'character varying', length: 20 } },
      [{ name: 'short', expression: 'id > 0' }],
    ];
    await startRollout(it.engine());
    await release('old', source(BLUE));
    await release('new', source(narrow, { checks }));
    await release('unchecked', source(narrow));
    await release('fonts', source({ id, font: BLUE.font }, { synchronize: false }));
    await release('titles', source({ id, title: BLUE.title }, { synchronize: false }));
    expect(await sides()).toEqual({
      old: 'blue',
      new: 'green',
      unchecked: 'neither',
      fonts: 'blue',
      titles: 'both',
    });
  });

  test('that still maps what a hand-made migration drops holds it up', async () => {
    const old = await release('v1', source(BLUE));
    it.add(separateDatabaseAndState({ stateOperations: [removeColumn('book', 'font')] }));
    await startRollout(it.engine());
    await finishRollout(it.engine(), { force: true });
    await release('v2', source({ id, title: BLUE.title }));
    it.add(runSql('ALTER TABLE book DROP font', { phase: 'contract' }));
    await startRollout(it.engine());
    expect(await sides()).toEqual({ v1: 'blue', v2: 'both' });
    await old.stop();
    await finishRollout(it.engine());
    expect(await hasFont()).toBe(false);
  });

  test('is told apart under TypeORM 0.3 too', async () => {
    it.add(...CHANGE);
    await startRollout(it.engine());
    for (const [name, columns] of Object.entries({ v1: BLUE, v2: GREEN })) {
      const entities = [new older.EntitySchema({ name: 'book', columns })];
      const dataSource = new older.DataSource({ type: 'postgres', url: db.url, entities });
      it.onClose(() => dataSource.destroy());
      await release(name, dataSource);
    }
    expect(await sides()).toEqual({ v1: 'blue', v2: 'green' });
  });

  test('may come back after a rollout that contracted nothing', async () => {
    it.add(CHANGE[0]);
    await startRollout(it.engine());
    await finishRollout(it.engine());
    await release('v1', source(BLUE));
    expect(await sides()).toEqual({ v1: 'blue' });
  });
});

describe('announceRelease refuses', () => {
  test('synchronize, before it can change anything', async () => {
    await expect(release('v2', source(GREEN, {}, { synchronize: true }))).rejects.toMatchObject({
      code: 'synchronize',
    });
    expect(await hasFont()).toBe(true);
  });

  test('entities that the database cannot serve, saying why', async () => {
    await db.rows(`CREATE TYPE mood AS ENUM ('calm'); ALTER TABLE book ADD mood mood`);
    await expect(release('a', source({ id }, { name: 'Shelf' }))).rejects.toThrow(
      'the table shelf does not exist',
    );
    await expect(release('b', source({ id }))).rejects.toThrow('book.title needs a value');
    await expect(
      release('c', source({ ...BLUE, mood: { type: 'enum', enum: ['calm', 'wild'] } })),
    ).rejects.toThrow('book.mood does not allow "wild"');
    expect(await sides()).toEqual({});
  });

  test('green until the rollout has finished expanding', async () => {
    it.add(...CHANGE, runSql('SELECT 1 / 0', { phase: 'expand', reverse: '' }));
    await expect(startRollout(it.engine())).rejects.toThrow('division by zero');
    await expect(release('v2', source(GREEN))).rejects.toThrow('has not finished expanding');
  });

  test('bad arguments', async () => {
    await expect(announceRelease({})).rejects.toThrow('takes a TypeORM DataSource');
    await expect(release('two\nlines', source(BLUE))).rejects.toThrow('one line');
    await expect(release('v1', source(BLUE), { renewEveryMs: 0 })).rejects.toThrow('renewEveryMs');
  });

  test("a role that may not use Teal's schema; with USAGE alone it announces and reads nothing else there", async () => {
    const url = await db.role('GRANT ALL ON book TO ROLE');
    const role = new URL(url).username;
    await expect(release('v1', source(BLUE, {}, { url }))).rejects.toThrow(
      `GRANT USAGE ON SCHEMA teal TO ${role}`,
    );
    await db.rows(`GRANT USAGE ON SCHEMA teal TO ${role}`);
    const { dataSource } = await release('v1', source(BLUE, {}, { url }));
    expect(await sides()).toEqual({ v1: 'blue' });
    await expect(dataSource.query('SELECT FROM teal.account')).rejects.toThrow('permission denied');
  });
});

describe('a client with no lease', () => {
  test('is blue unless its application_name or a person says otherwise', async () => {
    const old = await it.client('release=go-41');
    await it.client('release=go-42 schema=main/0002_change');
    await it.client('worker release=py-7');
    it.add(...CHANGE);
    await startRollout(it.engine(), { declared: { green: ['py-7'] } });
    expect(await sides()).toEqual({ 'go-41': 'blue', 'go-42': 'green', 'py-7': 'green' });
    await expect(finishRollout(it.engine())).rejects.toThrow(
      new RegExp(`"go-41" \\(role .*process ${old.processID}\\)\\. Stop`),
    );
    await expect(abortRollout(it.engine())).rejects.toThrow(/"go-42".*"py-7"/);
    await disconnect(old);
    await finishRollout(it.engine());
    expect(
      await db.rows(`SELECT teal.release_is_barred('go-41') AS old, teal.release_is_barred('go-42') AS new`),
    ).toEqual([{ old: true, new: false }]);
  });

  test("that is unidentified holds up finish if its role is the application's", async () => {
    const writer = await it.client('cron', await db.role('GRANT INSERT ON book TO ROLE'));
    await it.client('dashboard', await db.role('GRANT SELECT ON book TO ROLE'));
    it.add(...CHANGE);
    await startRollout(it.engine());
    await expect(finishRollout(it.engine())).rejects.toThrow(
      new RegExp(
        `running: an unidentified client \\(role ${writer.user}, application "cron", .*process ${writer.processID}\\)\\. Stop`,
      ),
    );
    expect(await sides(it.engine({ roles: ['someone_else'] }))).toEqual({});
    await disconnect(writer);
    expect((await finishRollout(it.engine())).state).toBe('finished');
  });

  test('that connects during the quiet period stops finish', async () => {
    it.add(...CHANGE);
    await startRollout(it.engine());
    const refused = expect(finishRollout(it.engine({ quietPeriodMs: 600_000 }))).rejects.toThrow(
      'release "go-41"',
    );
    await expect.poll(() => it.notes.join()).toMatch(/Watching for \d+ s more/);
    const client = await it.client('release=go-41');
    await refused;
    await disconnect(client);
    expect((await rolloutStatus(it.engine({ quietPeriodMs: 600_000 }))).instances).toMatchObject([
      { release: 'go-41', live: false },
    ]);

    await finishRollout(it.engine({ quietPeriodMs: 1000 }));
    expect(
      await db.value(
        `SELECT (SELECT ended_at FROM teal.rollout WHERE NOT at_once) - seen_at >= '1 s' FROM teal.client_sighting`,
      ),
    ).toBe(true);
  });
});
