import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scratchFolder, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REPOSITORY } from '../support/command.js';
import { startDemo } from '../support/demo.js';
import { Portal } from '../support/portal.js';
import { packed, run } from './installing.js';

/** A repository of the working tree as it is now, committed or not. */
async function gitUrl() {
  const folder = scratchFolder();
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  });
  for (const file of files.split('\0').filter((name) => name && existsSync(REPOSITORY + name)))
    cpSync(REPOSITORY + file, join(folder, file));
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '.');
  await run(
    folder,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '--no-gpg-sign',
    '-m',
    'Snapshot',
  );
  return `git+file://${folder}`;
}

describe.each([
  ['npm pack', packed],
  ['a git URL', gitUrl],
])('the package, installed from %s', (source, make) => {
  // Closed to other users, as root's home is.
  const parent = mkdtempSync(join(tmpdir(), 'teal-install-'));
  const cwd = join(parent, 'project');
  const options = { cwd, command: [join(cwd, 'node_modules/.bin/teal')] };
  const fromTarball = source === 'npm pack';
  let db;

  beforeAll(async () => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "name": "shop", "private": true }');
    await run(
      cwd,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      await make(),
      ...(fromTarball ? ['typeorm@0.3', 'pg', '@types/node@20'] : []),
    );
    db = await TestDatabase.create(
      `CREATE TABLE note (id serial PRIMARY KEY, title varchar NOT NULL); INSERT INTO note (title) VALUES ('Hello')`,
    );
  });
  afterAll(async () => {
    await db?.drop();
    rmSync(parent, { recursive: true, force: true });
  });

  test('runs teal demo', async () => {
    const { command, client } = await startDemo(options);
    expect(await client.model('catalogue.book').ids()).toHaveLength(40);
    const page = await (await fetch(client.url)).text();
    expect((await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], client.url))).status).toBe(200);
    expect(await command.stop()).toMatchObject({ code: 0, stderr: '' });
  });

  test('runs teal serve --database URL', async () => {
    const portal = await Portal.start({ ...options, database: db.url });
    expect((await (await portal.admin()).model('public.note').row(1)).label).toBe('Hello');
    await portal.stop();
  });

  test.runIf(fromTarball)("types a configuration, and serves it with the project's TypeORM 0.3", async () => {
    const config = `import { defineAdmin, defineConfig } from 'teal-admin';
      import { Column, DataSource, Entity, EntitySchema, PrimaryGeneratedColumn } from 'typeorm';
      @Entity() class Note { @PrimaryGeneratedColumn() id!: number; @Column({ name: 'title' }) heading!: string; parent?: Note; replies?: Note[]; }
      defineAdmin(Note, { ordering: ['-parent.heading'], searchFields: ['=replies.heading'], hasChangePermission: ({ row }) => row?.id !== 1 });
      // @ts-expect-error
      defineAdmin(Note, { listDisplay: ['parent.title'] });
      const schema = new EntitySchema<{ code: string }>({ name: 'Tag', columns: { code: { type: String, primary: true } } });
      defineAdmin(schema, { listDisplay: ['code'] });
      // @ts-expect-error
      defineAdmin(schema, { listDisplay: ['name'] });
      defineConfig({ dataSource: { type: 'postgres', entities: [Note] } });
      export default defineConfig({ dataSource: new DataSource({ type: 'postgres', entities: [Note] }), models: [defineAdmin(Note, { listDisplay: ['heading'] })] });`;
    const portal = await Portal.start({ ...options, database: db.url, config });
    expect((await (await portal.admin()).model('public.note').list()).rows[0].values).toEqual({
      heading: 'Hello',
    });
    await portal.stop();
    await run(
      cwd,
      'npx',
      'tsc',
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--experimentalDecorators',
      '--module',
      'nodenext',
      'admin.config.ts',
    );
  });

  test.runIf(fromTarball)('types and bundles a component in a project that has no React', async () => {
    expect(existsSync(join(cwd, 'node_modules/react'))).toBe(false);
    writeFileSync(
      join(cwd, 'title.tsx'),
      `import { useState } from 'react';
      import { Button, type CellProps } from 'teal-admin/ui';
      export default function Title({ children }: CellProps) {
        const [shown, setShown] = useState(false);
        // @ts-expect-error
        <Button look="loud" />;
        return shown ? children : <Button onClick={() => setShown(true)}>Reveal</Button>;
      }`,
    );
    await run(
      cwd,
      ...'npx tsc --noEmit --strict --skipLibCheck --module nodenext --jsx react-jsx title.tsx'.split(' '),
    );
    const config = `import { defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [defineAdmin('note', { cells: { title: './title.tsx' } })] });`;
    const portal = await Portal.start({ ...options, database: db.url, config });
    const { url, headers } = await portal.admin();
    const listed = `${url}api/v1/sites/admin/components`;
    const { models } = await (await fetch(listed, { headers })).json();
    expect(await (await fetch(`${listed}/${models[0].cells.title.script}`, { headers })).text()).toContain(
      'Reveal',
    );
    await portal.stop();
  });

  // Run by anyone but root, the tests above already cover this.
  test.runIf(fromTarball && process.getuid?.() === 0)(
    'runs teal demo for a user who is not root',
    async () => {
      const home = join(parent, 'home');
      mkdirSync(home);
      chmodSync(home, 0o777);
      chmodSync(parent, 0o755);
      const { command, client } = await startDemo({
        ...options,
        uid: 65_534,
        env: { HOME: home, TEAL_DATA_DIR: join(home, 'data') },
      });
      expect(await client.model('catalogue.book').ids()).toHaveLength(40);
      expect(statSync(join(home, 'data', 'signing-key')).uid).toBe(65_534);
      await command.stop();
    },
  );
});
