import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { writeProject } from '../support/project.js';

const CREATED = /Created Teal's own schemas "teal" and "teal_jobs"/g;

test.each([
  ['migration apply'],
  ['import note notes.csv'],
  ['audit verify'],
  ['audit erase-user nobody'],
  ['export note --user nobody'],
])('"teal %s" says on standard error that it created the schemas, and only then', async (line) => {
  const db = await TestDatabase.create('CREATE TABLE note (id int PRIMARY KEY)');
  const cwd = writeProject({ 'notes.csv': 'id\n1\n', 'migrations/main/.keep': '' });
  const env = { DATABASE_URL: db.url, TEAL_DIRECT_DATABASE_URL: db.directUrl };
  const first = await teal(line.split(' '), { cwd, env });
  expect(first.stderr.match(CREATED), first.stderr).toHaveLength(1);
  expect(first.stdout).not.toContain('Created');
  expect(await db.value(`SELECT count(*)::int FROM pg_namespace WHERE nspname LIKE 'teal%'`)).toBe(2);
  expect((await teal(line.split(' '), { cwd, env })).stderr).not.toContain('Created');
  await db.drop();
});
