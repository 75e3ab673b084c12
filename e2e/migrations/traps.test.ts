import * as m from '@teal/admin/migrations';
import { describePlan } from '@teal/schema';
import pg from 'pg';
import { afterEach, expect, test } from 'vitest';
import { useHistory } from './history.js';

const history = useHistory();
const rows = (sql: string) => history.db.rows(sql);
const value = (sql: string) => history.db.value(sql);

const COLUMNS = [
  { name: 'id', type: 'integer' },
  { name: 'title', type: 'text', nullable: true, default: "'untitled'" },
  { name: 'pages', type: 'integer', nullable: true },
];
const BOOK = m.createTable('book', { columns: COLUMNS, primaryKey: { name: 'book_pkey', columns: ['id'] } });

async function books(sql = ''): Promise<void> {
  history.write(BOOK);
  await history.apply();
  await rows(`INSERT INTO book SELECT n, 'Book ' || n, n FROM generate_series(1, 40) n; ${sql}`);
}

let ownRole = false;
/** Runs Teal as a role that owns the tables and has no other privilege. */
async function asOwner(): Promise<void> {
  ownRole = true;
  await history.connect(
    await history.db.role(`ALTER TABLE book OWNER TO ROLE; GRANT ALL ON SCHEMA public, teal TO ROLE;
      GRANT ALL ON ALL TABLES IN SCHEMA teal, public TO ROLE; GRANT ALL ON ALL SEQUENCES IN SCHEMA teal TO ROLE`),
  );
}
afterEach(async () => {
  if (ownRole) await history.connect();
  ownRole = false;
});

test('a default on both the old and the new column hides no write', async () => {
  await books();
  history.write(m.renameColumn('book', 'title', 'name'));
  await history.start();
  await rows(`INSERT INTO book (id, title) VALUES (101, 'blue'), (102, NULL), (103, DEFAULT);
    INSERT INTO book (id, name) VALUES (104, DEFAULT), (105, NULL), (106, 'green'), (107, DEFAULT);
    INSERT INTO book (id) SELECT generate_series(108, 109) ORDER BY 1 DESC;
    UPDATE book SET name = DEFAULT WHERE id = 1; UPDATE book SET name = NULL WHERE id = 2`);
  const expected = [
    'untitled',
    null,
    'blue',
    null,
    'untitled',
    'untitled',
    null,
    'green',
    'untitled',
    'untitled',
    'untitled',
  ];
  for (const column of ['title', 'name'])
    expect(await value(`SELECT array_agg(${column} ORDER BY id) FROM book WHERE id < 3 OR id > 100`)).toEqual(
      expected,
    );
});

const AUDITED = `CREATE TABLE edits (id int);
  CREATE FUNCTION note_edit() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO edits VALUES (1); RETURN NEW; END';
  CREATE TRIGGER each_row AFTER UPDATE ON book FOR EACH ROW EXECUTE FUNCTION note_edit();
  CREATE TRIGGER each_statement BEFORE UPDATE ON book EXECUTE FUNCTION note_edit();`;

test.each(['a superuser', 'the owner', 'a superuser, with ENABLE ALWAYS'])(
  "a backfill fires none of the user's triggers, as %s",
  async (who) => {
    await books(AUDITED + (who.endsWith('ALWAYS') ? 'ALTER TABLE book ENABLE ALWAYS TRIGGER each_row' : ''));
    const modes = () =>
      value(`SELECT string_agg(tgenabled::text, '' ORDER BY tgname) FROM pg_trigger WHERE tgname ~ '^each'`);
    const before = await modes();
    if (who === 'the owner') await asOwner();
    history.write(
      m.alterColumn('book', 'pages', { type: 'bigint' }),
      m.addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(title)' }),
    );
    const plan = await history.start();
    expect(plan.exceptions.some((line) => line.includes('wait for each batch'))).toBe(who !== 'a superuser');
    await history.finish();
    expect(
      await rows(
        `SELECT count(*)::int AS filled, (SELECT count(*)::int FROM edits) AS edits FROM book WHERE slug = 'book ' || pages`,
      ),
    ).toEqual([{ filled: 40, edits: 0 }]);
    expect(await modes()).toBe(before);
    await rows('UPDATE book SET pages = 0 WHERE id = 1');
    expect(await value('SELECT count(*)::int FROM edits')).toBe(2);
  },
);

test("the user's trigger sees what green writes, and green sees what the trigger made of it", async () => {
  await books(`CREATE FUNCTION round_up() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.pages := NEW.pages + NEW.pages % 2; RETURN NEW; END';
    CREATE TRIGGER a_round_up BEFORE INSERT OR UPDATE ON book FOR EACH ROW EXECUTE FUNCTION round_up()`);
  history.write(m.renameColumn('book', 'pages', 'sides'));
  await expect(history.plan()).rejects.toThrow(/the function "round_up" depends on it/);
  history.migrations.pop();
  const rewritten = `CREATE OR REPLACE FUNCTION round_up() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.sides := NEW.sides + NEW.sides % 2; RETURN NEW; END'`;
  history.write(m.runSql(rewritten, { phase: 'contract' }), m.renameColumn('book', 'pages', 'sides'));
  await history.start();
  expect(await rows('INSERT INTO book (id, sides) VALUES (101, 7) RETURNING pages, sides')).toEqual([
    { pages: 8, sides: 8 },
  ]);
  await history.finish();
  expect(await value('INSERT INTO book (id, sides) VALUES (102, 9) RETURNING sides')).toBe(10);
});

test('an update of a row that is not filled yet meets no NOT VALID check', async () => {
  await books();
  history.write(
    m.addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(title)' }),
    m.addColumn('book', { name: 'token', type: 'uuid', default: 'gen_random_uuid()' }),
    m.addConstraint('book', { name: 'has_slug', check: "coalesce(slug, '') <> ''" }),
  );
  let next = 0;
  const unfilled: unknown[] = [];
  history.betweenSteps = async () => {
    const id = ++next;
    unfilled.push(await value(`SELECT to_jsonb(book) @> '{"token": null}' FROM book WHERE id = ${id}`));
    await rows(`UPDATE book SET pages = 0 WHERE id = ${id}`);
  };
  await history.start();
  await history.finish();
  expect(unfilled).toContain(true);
  expect(
    await rows(
      'SELECT count(DISTINCT token)::int AS tokens, count(*) FILTER (WHERE pages = 0)::int AS updated FROM book',
    ),
  ).toEqual([{ tokens: 40, updated: next }]);
});

test("old rows that break the user's own NOT VALID check are named before a backfill", async () => {
  await books('ALTER TABLE book ADD CONSTRAINT thick CHECK (pages > 1) NOT VALID');
  history.write(m.renameColumn('book', 'title', 'name'));
  await expect(history.start()).rejects.toThrow(/NOT VALID check "thick".*rows: 1\./);
  await rows('UPDATE book SET pages = 2 WHERE id = 1');
  await history.start();
  expect(await value('SELECT count(name)::int FROM book')).toBe(40);
});

test('a dependent view or policy refuses a removal or a new type, and the way round works', async () => {
  await books(
    'CREATE VIEW thick AS SELECT id, pages FROM book WHERE pages > 30; CREATE POLICY titled ON book USING (title IS NOT NULL)',
  );
  for (const [operation, refusal] of [
    [m.removeColumn('book', 'pages'), /book.pages cannot be removed: the view "thick".*runSql/],
    [m.alterColumn('book', 'pages', { type: 'bigint' }), /cannot change its type: the view "thick"/],
    [m.alterColumn('book', 'title', { type: 'varchar' }), /the policy "titled"/],
    [m.removeTable('book'), /book cannot be removed: the view "thick"/],
    [m.alterColumn('book', 'id', { type: 'bigint' }), /part of the primary key. Create a table/],
  ] as const) {
    history.write(operation);
    await expect(history.plan()).rejects.toThrow(refusal);
    history.migrations.pop();
  }
  history.write(m.renameColumn('book', 'pages', 'sides'));
  await history.apply();
  history.write(
    m.runSql('DROP VIEW thick', { phase: 'contract' }),
    m.alterColumn('book', 'sides', { type: 'bigint' }),
    m.runSql('CREATE VIEW thick AS SELECT id, sides AS pages FROM book WHERE sides > 30', {
      phase: 'contract',
    }),
  );
  await history.start();
  expect(await value('SELECT max(pages) FROM thick')).toBe(40);
  await history.finish();
  expect(await value('SELECT max(pages) FROM thick')).toBe('40');
});

test('a partitioned table gets its columns, indexes and keys partition by partition', async () => {
  await books();
  await history.given(
    `CREATE TABLE sale (id int NOT NULL, day date NOT NULL, amount int NOT NULL, code text NOT NULL, book int,
       CONSTRAINT sale_pkey PRIMARY KEY (id, day)) PARTITION BY RANGE (day);
     CREATE TABLE sale_2024 PARTITION OF sale FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');
     CREATE TABLE sale_later PARTITION OF sale DEFAULT PARTITION BY HASH (id);
     CREATE TABLE sale_all PARTITION OF sale_later FOR VALUES WITH (MODULUS 1, REMAINDER 0);
     CREATE INDEX sale_amount ON sale (amount);
     INSERT INTO sale SELECT n, date '2024-12-01' + n, n, 'c' || n, 1 FROM generate_series(1, 60) n`,
    m.createTable('sale', {
      columns: [
        { name: 'id', type: 'integer' },
        { name: 'day', type: 'date' },
        { name: 'amount', type: 'integer' },
        { name: 'code', type: 'text' },
        { name: 'book', type: 'integer', nullable: true },
      ],
      primaryKey: { name: 'sale_pkey', columns: ['id', 'day'] },
      indexes: [{ name: 'sale_amount', columns: ['amount'] }],
    }),
  );
  history.write(m.renameColumn('sale', 'day', 'sold'));
  await expect(history.plan()).rejects.toThrow(/part of the partition key/);
  history.migrations.pop();
  history.write(m.addConstraint('sale', { name: 'sale_once', unique: ['code', 'day'] }));
  await expect(history.plan()).rejects.toThrow(
    /must include the columns that sale is partitioned by: id, day/,
  );
  history.migrations.pop();

  history.write(
    m.alterColumn('sale', 'amount', { type: 'bigint' }),
    m.renameColumn('sale', 'code', 'label'),
    m.addIndex('sale', { name: 'sale_label', columns: ['label'] }),
    m.addConstraint('sale', { name: 'sale_once', unique: ['label', 'day', 'id'] }),
    m.addConstraint('sale', {
      name: 'sale_book',
      foreignKey: ['book'],
      references: { table: 'book', columns: ['id'] },
    }),
  );
  await history.start();
  await history.abort();
  expect([...(await history.drift()), ...(await history.helpers())]).toEqual([]);
  expect(await value(`SELECT count(*)::int FROM pg_indexes WHERE tablename = 'sale_all'`)).toBe(2);

  const plan = await history.start();
  expect(plan.start.flatMap((step) => (step.kind === 'index' ? step.locks[0].table.name : []))).toEqual(
    expect.arrayContaining(['sale_2024', 'sale_all']),
  );
  await rows(`INSERT INTO sale (id, day, amount, label) VALUES (61, '2024-01-01', 61, 'c61');
    INSERT INTO sale_all (id, day, amount, code) VALUES (62, '2030-01-01', 62, 'c62');
    UPDATE sale SET day = '2031-01-01', label = 'moved' WHERE id = 1`);
  await history.finish();
  expect(
    await rows(
      `SELECT sum(amount)::int AS sum, count(*) FILTER (WHERE label = 'c' || id)::int AS same, max(label) AS last FROM sale`,
    ),
  ).toEqual([{ sum: 1953, same: 61, last: 'moved' }]);
  expect([...(await history.drift()), ...(await history.helpers())]).toEqual([]);
  await expect(rows('DELETE FROM book')).rejects.toThrow(/sale_book/);
});

test("ON CONFLICT, defaults, grants and row security work through a renamed table's view", async () => {
  await books('ALTER TABLE book ENABLE ROW LEVEL SECURITY; CREATE POLICY most ON book USING (id <> 2)');
  const app = new pg.Client(
    await history.db.role(
      'GRANT USAGE ON SCHEMA public TO ROLE; GRANT SELECT, INSERT, UPDATE ON book TO ROLE',
    ),
  );
  history.write(m.renameTable('book', 'volume'), m.renameColumn('volume', 'pages', 'sides'));
  const { exceptions } = await history.start();
  await app.connect();
  try {
    const upsert =
      await app.query(`INSERT INTO volume (id, title, sides) VALUES (1, DEFAULT, 10), (99, DEFAULT, 5)
      ON CONFLICT (id) DO UPDATE SET sides = volume.sides + EXCLUDED.sides RETURNING title, sides`);
    expect(upsert.rows).toEqual([
      { title: 'Book 1', sides: 11 },
      { title: 'untitled', sides: 5 },
    ]);
    expect((await app.query('SELECT FROM volume WHERE id = 2')).rowCount).toBe(0);
    await expect(app.query('DELETE FROM volume')).rejects.toThrow(/permission denied/);
    await expect(
      app.query('INSERT INTO volume (id) VALUES (1) ON CONFLICT ON CONSTRAINT book_pkey DO NOTHING'),
    ).rejects.toThrow(/does not exist/);
    expect(exceptions.join()).toContain('ON CONFLICT ON CONSTRAINT');
  } finally {
    await app.end();
  }
  expect(await value('SELECT pages FROM book WHERE id = 1')).toBe(11);
});

test('a prepared SELECT * fails as the plan says, and one that names its columns does not', async () => {
  await books(
    'PREPARE star AS SELECT * FROM book; PREPARE listed AS SELECT id, title FROM book WHERE id = 1',
  );
  history.write(m.addColumn('book', { name: 'price', type: 'numeric', nullable: true }));
  expect(describePlan(await history.start())).toMatch(
    /prepared SELECT \* on it fails with "cached plan must not change result type"/,
  );
  await expect(rows('EXECUTE star')).rejects.toThrow('cached plan must not change result type');
  expect(await rows('EXECUTE listed')).toEqual([{ id: 1, title: 'Book 1' }]);
  await rows('DEALLOCATE ALL');
});

test('a value that the new type cannot hold fails no write of blue, is never cut short, and stops finish', async () => {
  await books();
  history.write(m.alterColumn('book', 'title', { type: 'varchar(10)' }));
  await history.start();
  await rows(`UPDATE book SET title = 'A title that is too long' WHERE id = 7`);
  await expect(history.finish()).rejects.toThrow(/do not fit its new type.*rows: 7\./);
  expect(await value('SELECT title FROM book WHERE id = 7')).toBe('A title that is too long');
  await rows(
    `BEGIN; SET LOCAL session_replication_role = replica; UPDATE book SET title = 'Short' WHERE id IN (7, 8); COMMIT`,
  );
  await history.finish();
  expect(await value(`SELECT count(*)::int FROM book WHERE title = 'Short'`)).toBe(2);
});

test('tightening lets blue through, and finish names the rows before it drops anything', async () => {
  await books();
  history.write(
    m.alterColumn('book', 'pages', { nullable: false }),
    m.addConstraint('book', { name: 'once', unique: ['title'] }),
    m.addConstraint('book', { name: 'positive', check: 'pages > 0' }),
  );
  await history.start();
  await rows(`INSERT INTO book VALUES (101, 'a', NULL), (102, 'Book 1', 1), (103, 'b', -1)`);
  for (const [id, refusal] of [
    [101, /NOT NULL.*rows: 101\./],
    [102, /share a value.*rows: 1\./],
    [103, /"positive".*rows: 103\./],
  ] as const) {
    await expect(history.finish()).rejects.toThrow(refusal);
    await rows(`DELETE FROM book WHERE id = ${id}`);
  }
  await history.finish();
  expect(await history.drift()).toEqual([]);
});

test('a conversion that changes what values mean needs a new name, and a wrong one changes nothing', async () => {
  await books();
  for (const [operation, failure] of [
    [
      m.alterColumn('book', 'pages', { type: 'bigint' }, { up: 'pages * 2', down: 'pages / 2' }),
      /changes what its values mean.*rename the column too/,
    ],
    [
      m.addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(titel)' }),
      /column "titel" does not exist/,
    ],
  ] as const) {
    history.write(operation);
    await expect(history.start()).rejects.toThrow(failure);
    expect([...(await history.drift()), ...(await history.helpers())]).toEqual([]);
    await history.abort();
    history.migrations.pop();
  }
});

test('indexes, checks and grants that were made by hand follow a replaced column', async () => {
  await books(`CREATE INDEX by_hand ON book ((pages % 10) DESC) INCLUDE (title) WHERE pages > 3;
    ALTER TABLE book ADD CONSTRAINT sane CHECK (pages < 1000); GRANT SELECT (pages) ON book TO PUBLIC`);
  history.write(m.renameColumn('book', 'pages', 'sides'), m.alterColumn('book', 'sides', { type: 'bigint' }));
  await history.apply();
  expect(await value(`SELECT pg_get_indexdef('by_hand'::regclass)`)).toMatch(
    /sides % .*10.* DESC\) INCLUDE \(title\) WHERE \(sides > 3\)/,
  );
  await expect(rows('UPDATE book SET sides = 1000')).rejects.toThrow(/"sane"/);
  expect(await value(`SELECT has_column_privilege('public', 'book', 'sides', 'SELECT')`)).toBe(true);
  expect(await history.helpers()).toEqual([]);
});

test('a column that takes over from another stays in step with it both ways', async () => {
  await books();
  history.write(
    m.addColumn('book', { name: 'sheets', type: 'integer', nullable: true }, { fill: 'pages / 2' }),
    m.removeColumn('book', 'pages', { down: 'sheets * 2' }),
  );
  await history.start();
  await rows(
    'UPDATE book SET pages = 100 WHERE id = 1; UPDATE book SET sheets = 7 WHERE id = 2; INSERT INTO book (id, sheets) VALUES (99, 3)',
  );
  expect(await rows('SELECT pages, sheets FROM book WHERE id IN (1, 2, 99) ORDER BY id')).toEqual([
    { pages: 100, sheets: 50 },
    { pages: 14, sheets: 7 },
    { pages: 6, sheets: 3 },
  ]);
});

test('rows that hold a removed enum value get its replacement', async () => {
  history.write(
    m.createEnum('state', ['draft', 'gone', 'live']),
    BOOK,
    m.addColumn('book', { name: 'state', type: 'enum', enum: 'state', default: "'draft'" }),
  );
  await history.apply();
  await rows(
    `INSERT INTO book (id, state) VALUES (1, 'gone'), (2, 'live'); CREATE INDEX shown ON book (id) WHERE state IN ('draft', 'live')`,
  );
  history.write(m.alterEnum('state', ['draft', 'live', 'withdrawn'], { replace: { gone: 'withdrawn' } }));
  await history.start();
  await rows(`INSERT INTO book (id, state) VALUES (3, 'gone'), (4, 'withdrawn')`);
  await history.finish();
  expect(await value(`SELECT string_agg(state::text, ' ' ORDER BY id) FROM book`)).toBe(
    'withdrawn live withdrawn withdrawn',
  );
  expect(await history.drift()).toEqual(['The index shown of book is in no migration.']);
});

test('pending migrations share a rollout, up to one that needs an earlier contract', async () => {
  await books();
  history.write(m.addColumn('book', { name: 'slug', type: 'text', nullable: true }));
  history.write(
    m.runCode(({ query }) => query('UPDATE book SET slug = $1 || id', ['b']), {
      phase: 'expand',
      reverse: () => undefined,
    }),
  );
  history.write(
    m.alterColumn('book', 'slug', { nullable: false }),
    m.renameColumn('book', 'title', 'name'),
    m.removeColumn('book', 'pages'),
  );
  history.write(m.renameColumn('book', 'name', 'heading'));
  const reuse = history.write(m.addColumn('book', { name: 'pages', type: 'text', nullable: true }));
  const last = history.write(m.commentTable('book', 'Books'));
  const plan = await history.start();
  expect(plan.migrations).toHaveLength(4);
  expect(plan.waiting).toEqual([
    { id: reuse.id, reason: 'the name "pages" is in use until contract' },
    { id: last.id, reason: `it comes after ${reuse.id}` },
  ]);
  expect(await rows('SELECT * FROM book WHERE id = 3')).toEqual([
    { id: 3, title: 'Book 3', pages: 3, slug: 'b3', heading: 'Book 3' },
  ]);
  await history.finish();
  expect((await history.start()).migrations.map(({ id }) => id)).toEqual([reuse.id, last.id]);
  await history.finish();
  expect(await rows('SELECT * FROM book WHERE id = 3')).toEqual([
    { id: 3, heading: 'Book 3', slug: 'b3', pages: null },
  ]);
  expect(await history.drift()).toEqual([]);
});

test('SQL that would build on a stand-in waits, or is refused within one migration', async () => {
  await books();
  const [rename, index] = [
    m.renameColumn('book', 'title', 'name'),
    m.runSql('CREATE INDEX ON book (lower(name))', { phase: 'expand' }),
  ];
  history.write(rename, index);
  await expect(history.plan()).rejects.toThrow(/Split it into two migrations/);
  history.migrations.pop();
  history.write(rename);
  history.write(index);
  expect((await history.plan()).waiting).toEqual([
    { id: 'main/0003_change', reason: 'its runSql may need "book.name" as it is after contract' },
  ]);
});

test('hand-written operations are undone by abort and by revert, in reverse order', async () => {
  await books('CREATE TABLE calls (id serial, name text)');
  const call =
    (name: string) =>
    ({ query }: m.CodeContext) =>
      query('INSERT INTO calls (name) VALUES ($1)', [name]);
  history.write(
    m.runSql(`CREATE FUNCTION seven() RETURNS int IMMUTABLE RETURN 7`, {
      phase: 'expand',
      reverse: 'DROP FUNCTION seven',
    }),
    m.addColumn('book', { name: 'rank', type: 'integer', default: 'seven()' }),
    m.runCode(call('a'), { phase: 'expand', reverse: call('-a') }),
    m.runCode(call('b'), { phase: 'contract', reverse: call('-b') }),
  );
  await history.start();
  await history.abort();
  await history.apply();
  expect(await value('SELECT sum(rank)::int FROM book')).toBe(280);
  await history.revert();
  expect(await value(`SELECT string_agg(name, ' ' ORDER BY id) FROM calls`)).toBe('a -a a b -b -a');
  expect(await value(`SELECT to_regproc('seven')`)).toBeNull();

  history.migrations.pop();
  history.write(m.runSql('SELECT 1', { phase: 'expand' }));
  await history.apply();
  await expect(history.revert()).rejects.toThrow(/its runSql has no "reverse"/);
});

test("while a check is being replaced, a row that neither release's allows is still refused", async () => {
  await books();
  history.write(m.addConstraint('book', { name: 'sane', check: 'pages BETWEEN 1 AND 100' }));
  await history.apply();
  history.write(
    m.removeConstraint('book', 'sane'),
    m.addConstraint('book', { name: 'sane', check: 'pages BETWEEN 0 AND 50' }),
  );
  await history.start();
  await rows('UPDATE book SET pages = 100 WHERE id = 1; UPDATE book SET pages = 0 WHERE id = 1');
  await expect(rows('UPDATE book SET pages = -1')).rejects.toThrow(/violates check/);
  await history.finish();
  await expect(rows('UPDATE book SET pages = 100')).rejects.toThrow(/"sane"/);
  expect(await history.helpers()).toEqual([]);
});
