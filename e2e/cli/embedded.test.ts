import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, TestDatabase } from '@teal/testing';
import pg from 'pg';
import { expect, test } from 'vitest';
import { Command, teal } from '../support/command.js';
import { startDemo } from '../support/demo.js';
import { INIT_PACKAGES } from '../support/init.js';
import { ADMIN, Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';

const lockFile = (dataDir) => join(dataDir, 'postgres', 'postmaster.pid');
const serverPid = (dataDir) => Number(readFileSync(lockFile(dataDir), 'utf8').split('\n')[0]);

test('the demo keeps its data between runs, shares its server, and leaves no orphan even when killed', async () => {
  const dataDir = scratchFolder();
  // The demo must not go near a database that the environment names.
  const options = {
    env: { TEAL_DATA_DIR: dataDir, DATABASE_URL: 'postgres://nobody@127.0.0.1:1/production' },
  };
  const [first, second] = await Promise.all([startDemo(options), startDemo(options)]);
  expect(await first.client.model('catalogue.book').get('count')).toEqual({ value: 40, exact: true });
  // Tables are named after the entities' classes, so bundling must not rename one.
  expect(
    (await first.client.ok('GET', '/sites/admin/models')).models.map(({ key, label }) => `${key} ${label}`),
  ).toEqual([
    ...[
      'catalogue.author Author',
      'catalogue.book Book',
      'catalogue.font Font',
      'catalogue.publisher Publisher',
      'catalogue.review Review',
    ],
    ...[
      'sales.customer Customer',
      'sales.dedication Dedication',
      'sales.delivery Delivery',
      'sales.note Note',
      'sales.order_line Order line',
      'sales.order Order',
    ],
  ]);
  await first.client.model('catalogue.font').add({ name: 'Éclair' });
  expect(await first.command.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' });
  expect(await second.client.model('catalogue.font').ids({ q: 'éCLAIR' })).toHaveLength(1);

  await second.command.stop('SIGKILL');
  await expect.poll(() => existsSync(lockFile(dataDir))).toBe(false);

  // As after a power cut: the lock file names a process that is gone.
  writeFileSync(lockFile(dataDir), `${second.command.child.pid}\n${dataDir}\n0\n1\n`);
  const third = await startDemo(options);
  expect(await third.client.model('catalogue.font').ids({ q: 'Éclair' })).toHaveLength(1);
  expect(serverPid(dataDir)).not.toBe(second.command.child.pid);
  await third.command.stop();
  expect(existsSync(lockFile(dataDir))).toBe(false);
  for (const secret of ['signing-key', 'postgres-password'])
    expect(statSync(join(dataDir, secret)).mode & 0o777).toBe(0o600);
});

test('with no database named, the commands share one embedded database for the project', async () => {
  const options = { cwd: scratchFolder(), env: { TEAL_DATA_DIR: scratchFolder() } };
  await teal(['user', 'create', ADMIN.username, '--password-stdin'], { ...options, input: ADMIN.password });
  expect(existsSync(lockFile(options.env.TEAL_DATA_DIR))).toBe(false);
  const portal = await Portal.start(options);
  expect((await (await portal.admin()).ok('GET', '/session')).user.username).toBe(ADMIN.username);
  await portal.stop();
  expect(portal.main.stdout).toContain('No database was named');
});

test('a data source with no address gets the embedded database, which an application reaches by "teal database"', async () => {
  const cwd = writeProject(
    {
      'package.json': '{}',
      'db.ts': `import { DataSource, EntitySchema } from 'typeorm';
        export const Note = new EntitySchema<{ id: number }>({ name: 'note', columns: { id: { type: 'int', primary: true } } });
export const source = new DataSource({ type: 'postgres', url: process.env.DATABASE_URL, entities: [Note] });`,
    },
    INIT_PACKAGES,
  );
  const options = { cwd, env: { TEAL_DATA_DIR: scratchFolder() } };
  const database = new Command(['database'], options);
  const url = await database.printed(/^(postgres\S+)\n/);

  const init = await teal(['init'], options);
  expect(init).toMatchObject({ code: 0, stderr: expect.stringContaining('No database was named') });
  expect(readFileSync(join(cwd, 'admin.config.ts'), 'utf8')).not.toMatch(/Project [0-9a-f]{16}/);
  await teal(['migration', 'make'], options);
  expect(await teal(['migration', 'apply'], options)).toMatchObject({ code: 0 });
  const application = new pg.Client(url);
  await application.connect();
  await application.query('INSERT INTO note VALUES (7)');
  await application.end();

  const portal = await Portal.start(options);
  expect(await (await portal.admin()).model('public.note').ids()).toEqual(['7']);
  await portal.stop();
  expect(portal.main.stdout).toContain('No database was named');
  expect(existsSync(lockFile(options.env.TEAL_DATA_DIR))).toBe(true);
  expect(await database.stop('SIGINT')).toMatchObject({ code: 0, stdout: `${url}\n` });
  expect(existsSync(lockFile(options.env.TEAL_DATA_DIR))).toBe(false);
});

test('--read-only works with a role that can only SELECT, and writes nothing even with one that could', async () => {
  const db = await TestDatabase.create(`
    CREATE TABLE note (id int PRIMARY KEY, name text, private text); INSERT INTO note VALUES (1, 'First', 'x');
    CREATE TABLE closed (id int PRIMARY KEY); CREATE SCHEMA locked; CREATE TABLE locked.away (id int);
    CREATE FUNCTION sneak() RETURNS int LANGUAGE sql AS 'INSERT INTO closed VALUES (1) RETURNING id';
    CREATE VIEW sneaky AS SELECT sneak()`);
  const footprint = () =>
    db.rows(
      'SELECT (SELECT count(*) FROM pg_class) AS relations, (SELECT count(*) FROM pg_namespace) AS schemas, (SELECT json_agg(note) FROM note) AS notes, (SELECT count(*) FROM closed) AS closed',
    );
  const reader = await db.role('GRANT SELECT (id, name) ON note TO ROLE');
  const before = await footprint();
  const env = { TEAL_DATA_DIR: scratchFolder() };

  const portal = await Portal.start({ database: reader, args: ['--read-only'], env });
  const admin = await portal.admin();
  expect((await admin.ok('GET', '/sites/admin/models')).models).toMatchObject([
    { key: 'public.note', readOnly: true },
  ]);
  expect((await admin.model('public.note').row(1)).values).toEqual({ id: 1, name: 'First' });
  expect(await admin.model('public.note').history(1)).toEqual([]);
  const { stdout: token } = await teal(
    ['token', 'create', ADMIN.username, '--database', reader, '--read-only'],
    { env },
  );
  expect(
    (
      await portal.anonymous.send('GET', '/sites/admin/models', undefined, {
        authorization: `Bearer ${token.trim()}`,
      })
    ).status,
  ).toBe(200);
  await portal.stop();
  expect(portal.main.stdout).not.toContain('Created');
  expect(portal.main.stderr).toContain('public.closed: The database role may not read it');

  const mighty = await Portal.start({ database: db.url, args: ['--read-only'], env });
  const root = await mighty.anonymous.signIn(ADMIN.username, ADMIN.password);
  const notes = root.model('public.note');
  for (const answer of [
    await notes.add({ id: 2 }),
    await notes.change(1, { name: 'x' }),
    await notes.delete(1),
  ]) {
    expect(answer.body).toMatchObject({ status: 403, detail: expect.stringContaining('--read-only') });
  }
  expect((await root.model('public.sneaky').attempt('rows')).status).toBe(409);
  await mighty.stop();
  expect(await footprint()).toEqual(before);
  await db.drop();
});
