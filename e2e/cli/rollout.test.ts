import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestDatabase } from '@teal/testing';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { Command, REPOSITORY, teal } from '../support/command.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';

describe('a project with a pending migration', () => {
  let project;
  const read = (name) => readFileSync(join(project.folder, name), 'utf8');

  beforeEach(async () => {
    project = await RolloutProject.create(BOOK_TABLE, someBooks(3));
    project.write(
      '0002_price',
      `m.addColumn('book', { name: 'price', type: 'integer', nullable: true }), m.removeColumn('book', 'font')`,
    );
  });
  afterEach(() => project.db.drop());

  test('an old release holds up finish until its process dies and its lease lapses', async () => {
    mkdirSync(join(project.folder, 'node_modules'), { recursive: true });
    symlinkSync(REPOSITORY, join(project.folder, 'node_modules/teal-admin'));
    writeFileSync(
      join(project.folder, 'blue.cjs'),
      `const { DataSource, EntitySchema } = require('typeorm');
       const before = Object.keys(require.cache);
       const { announceRelease } = require('teal-admin/release');
       console.log('loaded', JSON.stringify(Object.keys(require.cache).filter((file) => !before.includes(file))));
       const columns = { id: { type: 'int', primary: true }, title: { type: 'text' }, pages: { type: 'int' }, font: { type: 'text', nullable: true } };
       const dataSource = new DataSource({ type: 'postgres', url: process.argv[2], entities: [new EntitySchema({ name: 'book', columns })] });
       announceRelease(dataSource, { renewEveryMs: 200 }).then(({ name }) => { console.log('serving', name); setInterval(() => {}, 1000); });`,
    );
    const startBlue = () =>
      new Command(['blue.cjs', project.db.url], {
        command: [process.execPath],
        cwd: project.folder,
        env: { TEAL_RELEASE: 'v1' },
      });
    const blue = startBlue();
    await blue.printed(/serving v1/);
    expect(JSON.parse(await blue.printed(/loaded (.*)/))).toEqual([`${REPOSITORY}dist/release.cjs`]);

    expect(await project.ok('rollout', 'status')).toMatch(
      /Pending: main\/0002_price\.[^]*public\.book\.font[^]*blue +release "v1"/,
    );
    expect(await project.ok('rollout', 'start')).toContain('Expanded for main/0002_price');
    expect(await project.run('rollout', 'finish')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`process ${blue.child.pid})`),
    });
    const finish = project.command('rollout', 'finish', '--wait', '--json');
    await expect.poll(() => finish.stderr).toContain('Waiting for blue to stop');
    expect(await project.columns('book')).toBe('font id pages price title');
    await blue.stop('SIGKILL');
    expect(JSON.parse((await finish.finished).stdout).rollout.state).toBe('finished');
    expect(await project.columns('book')).toBe('id pages price title');
    expect(await startBlue().finished).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Release "v1" is barred'),
    });
  });

  test('abort lists what only green held', async () => {
    await project.ok('rollout', 'start');
    await project.db.rows('UPDATE book SET price = 5 WHERE id < 3');
    expect(await project.ok('rollout', 'abort')).toContain('public.book.price: 2 values');
    expect(await project.run('rollout', 'abort')).toMatchObject({ code: 1, stderr: 'No rollout is open.\n' });
  });

  test('run drives the hooks in order, waits at the health gate, and after a crash repeats none that ended', async () => {
    const hooks = [
      ...['--deploy', 'echo deploy $TEAL_MIGRATIONS >> log'],
      ...['--health', 'echo health >> log; test -e warm || { touch warm; false; }'],
      ...['--switch', 'echo switch >> log'],
      ...['--retire', 'echo retire >> log; test -e crashed || { touch crashed; kill -9 $PPID; }'],
    ];
    expect((await project.run('rollout', 'run', ...hooks)).code).toBeNull();
    expect(await project.columns('book')).toBe('font id pages price title');
    expect(await project.ok('rollout', 'run', ...hooks)).toBe('Finished the rollout of main/0002_price.\n');
    expect(read('log').trim().split('\n')).toEqual([
      'deploy main/0002_price',
      'health',
      'health',
      'switch',
      'retire',
      'retire',
    ]);
    expect(await project.columns('book')).toBe('id pages price title');

    expect(await project.ok('rollout', 'run', '--deploy', 'echo again > log')).toBe(
      'No migration is pending.\n',
    );
    expect(read('log')).toBe('again\n');
  });

  test('an unhealthy green gets no traffic, and with a rollback hook the rollout is aborted', async () => {
    const hooks = ['--health', 'exit 7', '--health-timeout', '500ms', '--switch', 'echo switch >> log'];
    expect(await project.run('rollout', 'run', ...hooks)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('The health hook failed'),
    });
    expect(await project.columns('book')).toBe('font id pages price title');
    expect(await project.run('rollout', 'run', ...hooks, '--rollback', 'echo rollback >> log')).toMatchObject(
      {
        code: 1,
        stderr: expect.stringContaining('rolled back and the rollout aborted'),
      },
    );
    expect([read('log'), await project.columns('book')]).toEqual(['rollback\n', 'font id pages title']);
  });
});

test('status creates nothing, and wrong usage is refused before anything is', async () => {
  const db = await TestDatabase.create(`SET application_name = 'teal test'`);
  const run = (args, env) => teal(['rollout', ...args, '--database', db.url], { env });
  expect(JSON.parse((await run(['status', '--json'])).stdout)).toEqual({
    current: null,
    pending: null,
    problem: null,
    instances: [],
    history: [],
  });
  expect(await run(['start', '--lock-timeout', '5'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('with its unit'),
  });
  expect(await run(['finish', '--timeout', '5s'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--wait'),
  });
  expect(await run(['start', '--read-only'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--read-only'),
  });
  expect(await run(['start'], { TEAL_LOCK_ATTEMPTS: 'many' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('TEAL_LOCK_ATTEMPTS'),
  });
  expect(await db.value(`SELECT to_regnamespace('teal')`)).toBeNull();
  await db.drop();
});
