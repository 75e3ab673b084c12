import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';

let project: RolloutProject;

beforeAll(async () => {
  project = await RolloutProject.create(BOOK_TABLE, someBooks(5));
});
afterAll(() => project?.db.drop());

function file(name: string, sql: string) {
  writeFileSync(join(project.folder, name), sql);
  return name;
}

async function lint(...args: string[]) {
  const { code, stdout } = await project.run('migration', 'lint', '--json', ...args);
  const report = JSON.parse(stdout) as Record<'findings' | 'accepted' | 'notes', Record<string, unknown>[]>;
  return {
    code,
    ...report,
    places: report.findings.map(({ file, line, kind }) => `${file}:${line} ${kind}`),
  };
}

test('findings have their file, line and safe form; later files see earlier ones; nothing is run', async () => {
  const first = file(
    'a.sql',
    "\uFEFF-- Größe\nALTER TABLE book ADD slug text DEFAULT 'é';\n\nALTER TABLE book\n  DROP font;",
  );
  const second = file('b.sql', 'CREATE INDEX ON book (slug);');
  const { code, findings, places } = await lint(first, second);
  expect([code, places]).toEqual([1, ['a.sql:4 destroys', 'a.sql:4 breaks-old', 'b.sql:1 blocks']]);
  expect(findings[2]).toEqual({
    file: 'b.sql',
    line: 1,
    kind: 'blocks',
    message: 'Building this index reads all of "book", while its SHARE lock on "book" stops writes.',
    fix: 'Use CREATE INDEX CONCURRENTLY, outside a transaction.',
  });
  expect(await project.columns('book')).toBe('font id pages title');
});

test('a comment accepts a finding only of its own statement, by kind and with a reason', async () => {
  const { places, accepted, notes } = await lint(
    file(
      'accept.sql',
      `SET lock_timeout = '1s';
       -- teal-accept blocks: the table has five rows
       CREATE INDEX ON book (pages);
       CREATE INDEX ON book (title); -- teal-accept blocks
       /* teal-accept destroys: unused */ ALTER TABLE book DROP font;
       UPDATE book SET title = '-- teal-accept blocks: in a string';`,
    ),
  );
  expect(places).toEqual(['accept.sql:4 blocks', 'accept.sql:5 breaks-old', 'accept.sql:6 blocks']);
  expect(accepted).toMatchObject([
    { line: 3, reason: 'the table has five rows' },
    { line: 5, kind: 'destroys' },
  ]);
  expect(notes).toMatchObject([{ line: 4, message: expect.stringContaining('accepts nothing') }]);
});

test('safe SQL on standard input exits with 0, as a role that may only connect', async () => {
  const url = await project.db.role('GRANT CONNECT ON DATABASE TO ROLE');
  const input = 'CREATE INDEX CONCURRENTLY ON book (pages); ALTER TABLE book RENAME font TO face;';
  const { code, stdout } = await teal(
    ['migration', 'lint', '-', '--no-transaction', '--contract', '--database', url],
    { input },
  );
  expect([code, stdout.trim().split('\n').at(-1)]).toEqual([0, 'No findings.']);
});

test('what cannot be read is unverified, and a missing file is wrong usage', async () => {
  expect((await lint(file('bad.sql', "SELECT 'ü';\n\\set x 1\n"))).places).toEqual(['bad.sql:2 unverified']);
  expect(await project.run('migration', 'lint', 'none.sql')).toMatchObject({
    code: 2,
    stderr: 'There is no file none.sql.\n',
  });
});

test("pending migrations' own SQL is judged in its phase, after the operations before it", async () => {
  project.write(
    '0002_by_hand',
    `m.addColumn('book', { name: 'slug', type: 'text', nullable: true }),
     m.runSql('CREATE INDEX ON book (slug)', { phase: 'expand' }),
     m.runCode(() => undefined, { phase: 'expand' }),
     // teal-accept unverified: it does nothing
     m.runCode(() => undefined, { phase: 'expand' }),
     m.runSql('ALTER TABLE book DROP font', { phase: 'contract' })`,
  );
  const path = 'migrations/main/0002_by_hand.mjs';
  const { places, accepted } = await lint();
  expect(places.sort()).toEqual([`${path}:3 blocks`, `${path}:4 unverified`, `${path}:7 destroys`]);
  expect(accepted).toMatchObject([{ line: 6, reason: 'it does nothing' }]);
  expect((await lint(path)).places.sort()).toEqual(places);
});
