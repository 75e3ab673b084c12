import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Command, teal } from '../support/command.js';
import { rowsOf } from '../support/copy-tables.js';
import { Portal } from '../support/portal.js';
import { FORMATS } from '../support/transfer.js';

let db: TestDatabase;
let cwd: string;

beforeAll(async () => {
  db = await TestDatabase.create(`
    CREATE TABLE person (id bigint PRIMARY KEY, name text NOT NULL, born date, password text);
    INSERT INTO person VALUES (9007199254740993, '=Zoë', '1984-03-04'), (2, '', NULL), (3, 'Ann', '2001-12-31');
    CREATE TABLE copy (LIKE person INCLUDING ALL);
    CREATE TABLE essay (id int PRIMARY KEY, body text);
    INSERT INTO essay VALUES (1, repeat('x', 40000));
    CREATE TABLE visit (id serial PRIMARY KEY, note text)`);
});
afterAll(() => db?.drop());
beforeEach(async () => {
  cwd = scratchFolder();
  await db.rows('TRUNCATE copy');
});

const run = (args: string[], input?: string) => teal([...args, '--database', db.url], { cwd, input });

describe('teal export', () => {
  test('writes CSV alone to standard output, filtered and in order', async () => {
    expect(
      await run([
        'export',
        'public.person',
        '--filter',
        'born__isnull=false',
        '--order',
        '-born',
        '--columns',
        'id,name',
      ]),
    ).toEqual({
      ...{ code: 0, stdout: "id,name\n3,Ann\n9007199254740993,'=Zoë\n", stderr: '' },
    });
  });

  test('leaves an earlier file as it was when it is refused', async () => {
    writeFileSync(join(cwd, 'essays.xlsx'), 'earlier');
    expect(await run(['export', 'essay', '-o', 'essays.xlsx'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('40,000 characters'),
    });
    expect([readdirSync(cwd), readFileSync(join(cwd, 'essays.xlsx'), 'utf8')]).toEqual([
      ['essays.xlsx'],
      'earlier',
    ]);
  });

  test("has an account's rights with --user", async () => {
    await run(['user', 'create', 'nobody']);
    expect(await run(['export', 'person', '--user', 'nobody'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('You may not view'),
    });
  });
});

describe('teal import', () => {
  test.each(FORMATS)('reads what teal export wrote as %s', async (format) => {
    await run(['export', 'person', '--output', `people.${format}`]);
    expect(await run(['import', 'copy', `people.${format}`])).toMatchObject({
      code: 0,
      stdout: '3 added, 0 changed, 0 unchanged, 0 refused.\n',
    });
    expect(await rowsOf(db, 'copy')).toEqual(await rowsOf(db, 'person'));
  });

  const MIXED = 'id,name,born\n1,Ann,2000-01-01\n2,\x1B[2JBob,never\n';

  test('--dry-run and --strict list the rows and change nothing', async () => {
    expect(await run(['import', 'copy', '-', '--dry-run'], MIXED)).toMatchObject({
      code: 1,
      stdout: [
        'Row 2 would be added: id "1", name "Ann", born "2000-01-01"',
        'Row 3 would be refused: born "never": Enter a date, such as 2024-03-01.',
        'Dry run: 1 added, 0 changed, 0 unchanged, 1 refused. Nothing was saved.\n',
      ].join('\n'),
    });
    expect((await run(['import', 'copy', '-', '--strict'], MIXED)).code).toBe(1);
    expect(await db.rows('TABLE copy')).toEqual([]);
  });

  test('a refused row fails alone, the others are audited, and the file is not kept', async () => {
    const { code, stdout } = await run(['import', 'copy', '-', '--json'], MIXED);
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      { counts: { added: 1, refused: 1 }, rows: [{ number: 3, errors: [{ column: 'born' }] }] },
    ]);
    expect(
      await db.rows(`SELECT actor_name FROM teal.audit_entry WHERE table_name = 'copy' AND row_id = '1'`),
    ).toEqual([{ actor_name: 'command line' }]);
    expect(await db.rows('SELECT FROM teal.file_chunk UNION ALL SELECT FROM teal.import_row')).toEqual([]);
  });

  test('an ambiguous file is refused with the flags that settle it', async () => {
    const file = 'Nr;name;born\n1;Ann;03/04/2025\n';
    const asked = await run(['import', 'copy', '-', '--map', 'Nr=id'], file);
    expect(asked).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--dates day-first: 3 April 2025'),
    });
    await run(['import', 'copy', '-', '--map', 'Nr=id', '--dates', 'day-first'], file);
    expect(await db.value('SELECT born::text FROM copy')).toBe('2025-04-03');
  });

  test('when it is killed half way, a worker finishes the job, and each row is added once', async () => {
    const rows = 6000;
    const input = `note\n${Array.from({ length: rows }, (_, index) => `Visit ${index}\n`).join('')}`;
    await db.rows(`CREATE FUNCTION wait() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END $$;
      CREATE TRIGGER wait BEFORE INSERT ON visit FOR EACH ROW WHEN (NEW.note = 'Visit 3000') EXECUTE FUNCTION wait(); SELECT pg_advisory_lock(1)`);
    const command = new Command(['import', 'visit', '-', '--database', db.url], { input });
    await expect.poll(() => db.value('SELECT count(*) > 0 FROM visit')).toBe(true);
    await command.stop('SIGKILL');
    await db.rows('SELECT pg_advisory_unlock(1)');
    const portal = await Portal.start({ database: db.url, env: { TEAL_JOB_TIMEOUT_MS: '3000' } });
    await expect.poll(() => db.value('SELECT state FROM teal.job ORDER BY number DESC')).toBe('done');
    await portal.stop();
    expect(
      await db.rows(`SELECT count(*)::int AS rows, count(DISTINCT note)::int AS notes,
        (SELECT count(*)::int FROM teal.audit_entry WHERE table_name = 'visit') AS entries FROM visit`),
    ).toEqual([{ rows, notes: rows, entries: rows }]);
  });
});

test.each([
  [['export', 'public.persn'], 1, 'The nearest is "public.person"'],
  [['export', 'person', '--filter', 'name=Ann'], 2, 'name__exact=Ann'],
  [['import', 'copy', 'missing.csv'], 1, 'There is no file missing.csv.'],
  [['import', 'copy', '-', '--dates', 'european'], 2, 'day-first'],
])('teal %j is refused', async (args, code, message) => {
  expect(await run(args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
});
