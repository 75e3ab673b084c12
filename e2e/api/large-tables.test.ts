import { expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { usePortal } from '../support/use-portal.js';

const CONFIG = `import { count, defineAdmin, defineConfig } from 'teal-admin';
  export default defineConfig({ models: [
    defineAdmin('label', { listDisplay: ['name', 'tunes'], pageAnnotations: { tunes: count('tunes') } }),
    defineAdmin('tune', { listDisplay: ['title', 'plays'], sortableBy: ['plays'], searchFields: ['title', 'label.name'], listFilter: ['label_id', 'recorded'], listCount: 'exact' }),
  ] });`;

// A low fill factor makes the tables large at little cost.
const it = usePortal(
  `CREATE EXTENSION pg_trgm;
   CREATE TABLE person (id int PRIMARY KEY, name text, email text, login text, code varchar(20), city text, bio text, motto text, joined timestamptz,
     words tsvector GENERATED ALWAYS AS (to_tsvector('english', motto)) STORED) WITH (fillfactor = 10, autovacuum_enabled = false);
   INSERT INTO person SELECT n, 'Name' || md5(n::text), 'User' || n || '@example.com', 'Login' || n, 'C' || n, 'Town' || n,
     CASE WHEN n = 7 THEN 'Die Häuser' ELSE 'Text' END, CASE WHEN n = 9 THEN 'Keep running' END, timestamptz '2020-01-01Z' + n * interval '1 hour'
   FROM generate_series(1, 50000) n;
   CREATE INDEX ON person USING gin (name gin_trgm_ops); CREATE INDEX ON person (lower(email)); CREATE INDEX ON person (upper(login) text_pattern_ops);
   CREATE INDEX ON person (code); CREATE INDEX ON person USING gin (to_tsvector('german', coalesce(bio, ''))); CREATE INDEX ON person USING gin (words); CREATE INDEX ON person (joined);
   CREATE TABLE label (id int PRIMARY KEY, name text); INSERT INTO label VALUES (1, 'Blue'), (2, 'Rare');
   CREATE TABLE tune (id int PRIMARY KEY, title text, plays int, label_id int REFERENCES label, recorded date) WITH (fillfactor = 10);
   INSERT INTO tune SELECT n, md5(n::text), n % 100, CASE WHEN n = 5 THEN 2 ELSE 1 END, date '2020-01-01' + n % 999 FROM generate_series(1, 40000) n;
   CREATE TABLE log (id int, day date, level int, PRIMARY KEY (id, day)) PARTITION BY RANGE (day);
   CREATE TABLE log_a PARTITION OF log FOR VALUES FROM (MINVALUE) TO ('2024-01-01'); CREATE TABLE log_b PARTITION OF log FOR VALUES FROM ('2024-01-01') TO (MAXVALUE);
   INSERT INTO log SELECT n, date '2023-12-01' + n % 60, n % 3 FROM generate_series(1, 60000) n;
   ANALYZE person, tune, label;
   DO $$ BEGIN IF to_regproc('pg_stat_force_next_flush') IS NOT NULL THEN PERFORM pg_stat_force_next_flush(); END IF; END $$;`,
  { config: CONFIG },
);

/** Whether some requests made PostgreSQL read much of the table of people, by its own statistics. */
async function scans(requests) {
  const rowsRead = async () =>
    Number(
      await it.db.value(
        `SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_user_tables WHERE relname = 'person'`,
      ),
    );
  const before = await rowsRead();
  const portal = await Portal.start({ database: `${it.db.directUrl}?application_name=measured` });
  await requests((await portal.admin()).model('public.person'));
  // A backend has reported its statistics by the time it is gone, which a pooler's would not be.
  await portal.stop();
  await expect
    .poll(() => it.db.rows(`SELECT FROM pg_stat_activity WHERE application_name = 'measured'`))
    .toEqual([]);
  // Each search looks at about 1,000 of the 50,000 rows before it turns to an index.
  return (await rowsRead()) - before > 10_000;
}

// The two tests that read the statistics come first, before the shared portal has read that table.
test('a year, a month and a day are one range of an index', async () => {
  const parameters = { joined__year: '2020', joined__month: '2', joined__day: '29', tz: 'Asia/Tokyo' };
  expect(await scans(async (people) => expect(await people.ids(parameters)).toHaveLength(24))).toBe(false);
});

test('with no configuration a large table searches only its indexed columns, each through its index, and says which', async () => {
  const people = it.admin.model('public.person');
  expect((await people.describe()).list.searchHelp).toBe(
    'This table is large, so only its indexed fields are searched: name, email (whole value), login (its start), code (whole value), bio (by words), words (by words), ID.',
  );
  const searches = {
    C4CA4238A0B: ['1'],
    'user22@EXAMPLE.com': ['22'],
    login49999: ['49999'],
    haus: ['7'],
    runs: ['9'],
    Town12: [],
    c44444: ['44444'],
  };
  expect(
    await scans(async (people) => {
      for (const [q, ids] of Object.entries(searches)) expect(await people.ids({ q }), q).toEqual(ids);
      expect(await people.ids({ code__iexact: '33' })).toEqual([]);
    }),
  ).toBe(false);
  expect(await scans((people) => people.ids({ city__icontains: 'nowhere' }))).toBe(true);
});

test.each(['name', 'abc', 'abcd', 'c4ca4238a0b', 'nowhere'])(
  'a search for %s gives the same pages as SQL, however common it is',
  async (q) => {
    const people = it.admin.model('public.person');
    const expected = (
      await it.db.rows(
        `SELECT id::text AS text FROM person WHERE strpos(lower(name), $1) > 0 ORDER BY id DESC LIMIT 15`,
        [q],
      )
    ).map(({ text }) => text);
    const first = await people.list({ q, limit: '5' });
    expect(first.rows.map(({ id }) => id)).toEqual(expected.slice(0, 5));
    if (first.next)
      expect(await people.ids({ q, limit: '5', cursor: first.next })).toEqual(expected.slice(5, 10));
    expect(await people.ids({ q, limit: '5', page: '3' })).toEqual(expected.slice(10));
  },
);

test('a search across a relation of a large table finds rows by either side', async () => {
  const tunes = it.admin.model('public.tune');
  expect([await tunes.ids({ q: 'rare' }), await tunes.ids({ q: 'c4ca4238a0b blue' })]).toEqual([
    ['5'],
    ['1'],
  ]);
});

test('a partitioned table that was never analysed has an estimate; a model can insist on the exact figure', async () => {
  const { count } = await it.admin.model('public.log').list();
  expect([count.exact, count.value > 30_000 && count.value < 120_000]).toEqual([false, true]);
  expect((await it.admin.model('public.tune').list()).count).toEqual({ value: 40_000, exact: true });
});

test('a slow list names what lacks an index; a slow count waits for a click', async () => {
  const portal = await Portal.start({
    database: it.db.url,
    config: CONFIG,
    env: { TEAL_STATEMENT_TIMEOUT_MS: '500', TEAL_COUNT_TIMEOUT_MS: '1' },
  });
  const admin = await portal.admin();
  const people = admin.model('public.person');
  const filter = { city__endswith: '000' };
  expect(await people.get('count', filter)).toMatchObject({ exact: false, pending: false });
  expect(await admin.ok('POST', `${people.path}/count?city__endswith=000`)).toMatchObject({ pending: true });
  await expect.poll(() => people.get('count', filter)).toMatchObject({ value: 50, exact: true });

  await it.db.rows('BEGIN; LOCK tune');
  const { body } = await admin
    .model('public.tune')
    .attempt('rows', { o: '-plays', q: 'abc', recorded__gte: '2021-01-01' });
  await it.db.rows('COMMIT');
  await portal.stop();
  expect(body.detail).toBe(
    'The database took too long, so Teal stopped the query. No index serves the sort on tune plays, the search on tune title, the search on tune label or the filter on tune recorded.',
  );
  expect(body.missingIndexes[0]).toEqual({
    use: 'sort',
    label: 'Tune plays',
    sql: 'CREATE INDEX CONCURRENTLY ON "public"."tune" ("plays", "id");',
  });
});

test('teal doctor prints indexes that can be created, serve the list, and leave it nothing to say', async () => {
  const options = { cwd: writeProject({ 'admin.config.ts': CONFIG }), env: { DATABASE_URL: it.db.url } };
  const findings = async (...flags) =>
    JSON.parse((await teal(['doctor', '--json', ...flags], options)).stdout).findings;
  const first = await findings();
  expect(
    first.filter(({ model }) => model !== 'public.person').map(({ use, label }) => `${use}: ${label}`),
  ).toEqual([
    'column: Tune label',
    'filter: Tune label',
    'filter: Tune recorded',
    'search: Tune title',
    'sort: Tune plays',
  ]);
  const { code, stdout } = await teal(['doctor', '--all'], options);
  expect([code, stdout]).toEqual([0, expect.stringContaining('CREATE INDEX CONCURRENTLY ON public.log_a (')]);
  for (const statement of stdout.split('\n').filter((line) => line && !line.startsWith('--')))
    await it.db.rows(statement);
  expect(await findings('--all')).toEqual([]);
});
