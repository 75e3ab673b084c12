import * as m from '@teal/admin/migrations';
import { connectDatabase } from '@teal/platform';
import { connectEngine, runAtOnce } from '@teal/rollouts';
import { planPending, replay, toMigration } from '@teal/schema';
import { AWKWARD_SQL, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type RehearsalOptions, rehearse } from './rehearse.js';

const id = { name: 'id', type: 'integer', generated: 'serial' } as const;
const initial = toMigration('main/0001_initial', {
  operations: [
    m.createEnum('status', ['draft', 'published']),
    m.createTable('font', {
      columns: [id, { name: 'name', type: 'varchar(20)' }],
      primaryKey: { name: 'font_pkey', columns: ['id'] },
    }),
    m.createTable('book', {
      columns: [
        id,
        { name: 'title', type: 'text' },
        { name: 'pages', type: 'text' },
        { name: 'rating', type: 'smallint' },
        { name: 'format', type: 'text' },
        { name: 'status', type: 'enum', enum: 'status', default: "'draft'" },
        { name: 'tags', type: 'uuid[]', nullable: true },
        { name: 'fontId', type: 'integer' },
        { name: 'sequelId', type: 'integer', nullable: true },
      ],
      primaryKey: { name: 'book_pkey', columns: ['id'] },
      constraints: [
        { name: 'book_rating', check: 'rating BETWEEN 1 AND 5' },
        { name: 'book_format', check: "format IN ('paper', 'cloth')" },
        { name: 'book_one_font', unique: ['fontId'] },
        { name: 'book_font', foreignKey: ['fontId'], references: { table: 'font', columns: ['id'] } },
        { name: 'book_sequel', foreignKey: ['sequelId'], references: { table: 'book', columns: ['id'] } },
      ],
    }),
  ],
});

let database: TestDatabase;
let source: Awaited<ReturnType<typeof connectDatabase>>;

beforeAll(async () => {
  database = await TestDatabase.create();
  const engine = await connectEngine(
    { connectionString: database.url },
    { migrations: async () => [initial] },
  );
  await runAtOnce(engine, (db, applied) => planPending(db, [initial], applied)).finally(() => engine.close());
  await database.rows(`
    INSERT INTO font (name) SELECT 'Font ' || n FROM generate_series(1, 30) n;
    INSERT INTO book (title, pages, rating, format, "fontId") VALUES ('A', '12', 3, 'paper', 29), ('B', 'many', 4, 'cloth', 30);
    CREATE FUNCTION shout() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.name := upper(NEW.name); RETURN NEW; END';
    CREATE TRIGGER shout BEFORE INSERT ON font FOR EACH ROW EXECUTE FUNCTION shout()`);
  source = await connectDatabase(
    { connectionString: database.url },
    { poolSize: 1, statementTimeoutMs: 60_000 },
  );
});
afterAll(async () => {
  await source?.close();
  await database?.drop();
});

async function tryOut(operations: m.Operation[], options: Partial<RehearsalOptions> = {}) {
  const next = toMigration('main/0002_next', { dependencies: [initial.id], operations });
  const scratchServer = async () => ({ connectionString: database.url });
  const result = await rehearse({ source, scratchServer, migrations: [initial, next], ...options });
  const problems = result.statements
    .filter(({ result }) => result !== 'passed')
    .map(
      ({ result, release, after, action, table }) =>
        `${result}: ${release} after ${after}: ${action} on ${table}`,
    );
  return { ...result, problems };
}

const inState = (stateOperations: m.SchemaOperation[]) => m.separateDatabaseAndState({ stateOperations });
const toInteger = m.alterColumn(
  'book',
  'pages',
  { type: 'integer' },
  { up: 'pages::integer', down: 'pages::text' },
);

test('a sound migration passes with every statement tested, and no scratch database is left', async () => {
  await database.rows('CREATE DATABASE teal_rehearsal_0123456789abcdef');
  const { passed, error, problems, statements } = await tryOut([
    m.renameColumn('book', 'title', 'name'),
    toInteger,
    m.addColumn('book', { name: 'code', type: 'text' }, { fill: `'B' || id` }),
    m.addConstraint('book', { name: 'book_good', check: 'rating > 3' }),
    m.removeConstraint('book', 'book_font'),
    m.removeConstraint('book', 'book_one_font'),
    m.removeColumn('book', 'fontId'),
    m.removeTable('font'),
  ]);
  expect({ passed, error, problems }).toEqual({ passed: true, error: null, problems: [] });
  // Eight statements on each of blue's two tables, and twice on green's one.
  expect(statements).toHaveLength(32);
  expect(
    await database.value(
      `SELECT count(*)::int FROM pg_database WHERE datname = 'teal_rehearsal_0123456789abcdef'`,
    ),
  ).toBe(0);
});

test("removing a model from the state alone fails green's inserts, where the database still wants its column", async () => {
  const { problems } = await tryOut([inState([m.removeColumn('book', 'title')])]);
  expect(problems).toContain('failed: green after expand: insert on book');
  expect(problems.filter((problem) => problem.includes('blue'))).toEqual([]);
});

test("a table that green no longer knows fails its deletes, and a check that blue does not know fails blue's writes", async () => {
  const { problems } = await tryOut([
    inState([m.removeTable('book')]),
    m.runSql(`ALTER TABLE book ADD slug text, ADD CHECK (slug IS NOT NULL) NOT VALID`, { phase: 'expand' }),
  ]);
  expect(problems).toEqual(
    expect.arrayContaining([
      'failed: green after contract: delete of old rows on font',
      'failed: blue after expand: insert on book',
      'failed: blue after expand: update of old rows on book',
    ]),
  );
});

test("the user's trigger is copied, and fails green once its column is gone", async () => {
  const { problems } = await tryOut([
    inState([m.removeColumn('font', 'name')]),
    m.runSql('ALTER TABLE font DROP name', { phase: 'contract' }),
  ]);
  expect(problems).toContain('failed: green after contract: insert on font');
});

test('entities that have changed since the last migration fail', async () => {
  const ahead = toMigration('main/0002_ahead', {
    operations: [m.addColumn('font', { name: 'weight', type: 'integer', nullable: true })],
  });
  const { problems } = await tryOut([m.commentTable('font', 'Faces')], {
    entities: replay([initial, ahead]),
  });
  expect(problems).toContain('failed: green after expand: select on font');
});

test('real rows come with their parents, and show a value that generated ones do not', async () => {
  expect(await tryOut([toInteger], { realRows: 2 })).toMatchObject({
    passed: false,
    error: expect.stringMatching(/"many"|pages/),
  });
  const expectParents = m.runCode(
    async ({ query }) =>
      expect(await query('SELECT id FROM font ORDER BY id')).toEqual([
        { id: 1 },
        { id: 2 },
        { id: 29 },
        { id: 30 },
      ]),
    { phase: 'expand' },
  );
  expect(await tryOut([expectParents], { realRows: 2 })).toMatchObject({ error: null, problems: [] });
});

test('a database of awkward tables is copied whole, and filled', async () => {
  await database.rows(AWKWARD_SQL);
  const STRUCTURE = `SELECT array_agg(fact ORDER BY fact COLLATE "C") AS facts FROM (
    SELECT concat_ws(' ', table_schema, table_name, column_name, udt_name, is_nullable, column_default, is_identity, is_generated)
      FROM information_schema.columns WHERE table_schema !~ '^(pg_|information_schema|teal)'
    UNION ALL SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid)) FROM pg_constraint
      WHERE connamespace::regnamespace::text !~ '^(pg_|information_schema|teal)'
    UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname !~ '^(pg_|teal)') facts (fact)`;
  let copied;
  const { notes, passed } = await tryOut([
    m.runCode(async ({ query }) => void (copied = await query(STRUCTURE)), { phase: 'expand', reverse() {} }),
  ]);
  expect(notes).toEqual([]);
  expect(passed).toBe(true);
  expect(copied).toEqual(await database.rows(STRUCTURE));
});
