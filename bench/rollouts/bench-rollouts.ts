import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { teal } from '@teal/e2e/support/command.js';
import { writeProject } from '@teal/e2e/support/project.js';
import { TestDatabase } from '@teal/testing';
import { printTable, time } from '../measure.js';
import { slowestQueryDuring } from './application.js';

const SIZES = (process.env.TEAL_BENCH_ROWS ?? '1000000,10000000').split(',').map(Number);

const INITIAL = `import { createTable, defineMigration } from 'teal-admin/migrations';
export default defineMigration({ initial: true, operations: [createTable('book', {
  columns: [
    { name: 'id', type: 'bigint' }, { name: 'title', type: 'text' }, { name: 'pages', type: 'integer' },
    { name: 'copies', type: 'integer' }, { name: 'created_at', type: 'timestamptz' },
  ],
  primaryKey: { name: 'book_pkey', columns: ['id'] },
})] });`;

const WIDEN = `import { alterColumn, defineMigration } from 'teal-admin/migrations';
export default defineMigration({
  dependencies: ['main/0001_initial'],
  operations: [alterColumn('book', 'pages', { type: 'bigint' })],
});`;

interface Figures {
  readonly ms: number;
  readonly slowestMs: number;
}

/** Each contender starts from a freshly written table, with no checkpoint owing. */
async function fill(db: TestDatabase, rows: number): Promise<void> {
  await db.rows(`BEGIN; TRUNCATE book;
    INSERT INTO book (id, title, pages, copies, created_at)
    SELECT n, 'The book that is number ' || n, 40 + n % 900, n % 50, '2020-01-01Z' FROM generate_series(1, ${rows}) n;
    COMMIT`);
  await settle(db);
}

async function settle(db: TestDatabase): Promise<void> {
  await db.rows('VACUUM ANALYZE book');
  await db.rows('CHECKPOINT');
}

async function plain(db: TestDatabase, url: string, rows: number, sql: string): Promise<Figures> {
  let ms = 0;
  const slowestMs = await slowestQueryDuring(url, rows, async () => (ms = await time(() => db.rows(sql))));
  return { ms, slowestMs };
}

async function measure(rows: number): Promise<Record<'update' | 'alter' | 'backfill' | 'rollout', Figures>> {
  const db = await TestDatabase.create();
  try {
    // The tables' owner is no superuser, as on a managed server.
    const url = await db.role('GRANT CREATE ON DATABASE TO ROLE; GRANT CREATE ON SCHEMA public TO ROLE');
    const cwd = writeProject({ 'migrations/main/0001_initial.ts': INITIAL });
    const run = async (...args: string[]): Promise<void> => {
      const { code, stderr } = await teal([...args, '--database', url], { cwd });
      if (code !== 0) throw new Error(`teal ${args.join(' ')} failed:\n${stderr}`);
    };
    await run('migration', 'apply');

    await fill(db, rows);
    await db.rows('ALTER TABLE book ADD wide_pages bigint');
    const update = await plain(db, url, rows, 'UPDATE book SET wide_pages = pages');
    await db.rows('ALTER TABLE book DROP wide_pages');

    await fill(db, rows);
    writeFileSync(join(cwd, 'migrations/main/0002_widen.ts'), WIDEN);
    let rolloutMs = 0;
    const slowestMs = await slowestQueryDuring(url, rows, async () => {
      rolloutMs = await time(async () => {
        await run('rollout', 'start', '--green', 'either');
        await run('rollout', 'finish', '--quiet-period', '0');
      });
    });
    const [step] = await db.rows<{ ms: number; done: number }>(
      `SELECT extract(epoch FROM done_at - begun_at)::float8 * 1000 AS ms, (progress->>'done')::int AS done
       FROM teal.rollout_step WHERE progress IS NOT NULL`,
    );
    const wrong = await db.value(
      `SELECT count(*) FROM book WHERE pg_typeof(pages) <> 'bigint'::regtype OR pages < 40 + id % 900`,
    );
    if (step?.done !== rows || wrong !== '0') throw new Error('The rollout did not convert every row.');

    await fill(db, rows);
    const alter = await plain(db, url, rows, 'ALTER TABLE book ALTER copies TYPE bigint');
    return { update, alter, backfill: { ms: step.ms, slowestMs }, rollout: { ms: rolloutMs, slowestMs } };
  } finally {
    await db.drop();
  }
}

export async function benchRollouts(): Promise<void> {
  if (!SIZES.every((rows) => Number.isInteger(rows) && rows > 0))
    throw new Error('TEAL_BENCH_ROWS takes whole numbers with commas between them, as in 200000,1000000.');
  const results = [];
  for (const rows of SIZES) {
    console.error(`Changing a column's type in ${rows.toLocaleString('en')} rows…`);
    results.push({ rows, ...(await measure(rows)) });
  }
  const perRow = results.map(({ rows, backfill }) => (backfill.ms * 1000) / rows);
  printTable(
    'From integer to bigint, while an application reads and updates',
    ['Measure', ...SIZES.map((rows) => `${rows.toLocaleString('en')} rows`)],
    [
      ['One plain UPDATE, s', ...results.map(({ update }) => update.ms / 1000)],
      ["Teal's backfill, s", ...results.map(({ backfill }) => backfill.ms / 1000)],
      [
        "The backfill's speed over the UPDATE's",
        ...results.map(({ update, backfill }) => (update.ms / backfill.ms).toFixed(2)),
      ],
      ['The backfill, µs a row', ...perRow],
      ['That over the first size', ...perRow.map((each) => (each / (perRow[0] ?? each)).toFixed(2))],
      ['Plain ALTER TABLE, s', ...results.map(({ alter }) => alter.ms / 1000)],
      ['The whole rollout, s', ...results.map(({ rollout }) => rollout.ms / 1000)],
      ["The app's slowest query during the rollout, ms", ...results.map(({ rollout }) => rollout.slowestMs)],
      ["The app's slowest query during the ALTER TABLE, ms", ...results.map(({ alter }) => alter.slowestMs)],
      ["The app's slowest query during the UPDATE, ms", ...results.map(({ update }) => update.slowestMs)],
    ],
  );
}
