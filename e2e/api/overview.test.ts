import { expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(
  `CREATE TABLE sale (id int PRIMARY KEY, name text, region text, created_at timestamptz);
   INSERT INTO sale SELECT n, 'River ' || n, CASE n % 2 WHEN 0 THEN 'EU' ELSE 'US' END, now() - n * interval '7 hours' FROM generate_series(1, 200) n;
   CREATE TABLE town (id int PRIMARY KEY, name text);
   INSERT INTO town VALUES (1, 'Riverside');
   CREATE TABLE bare (id int PRIMARY KEY, name text, created_at timestamptz, padding text) WITH (autovacuum_enabled = off);
   INSERT INTO bare SELECT n, 'River ' || n, now() - (60000 - n) * interval '1 hour', repeat('x', 400) FROM generate_series(1, 60000) n;
   CREATE TABLE indexed (LIKE bare INCLUDING ALL);
   INSERT INTO indexed SELECT * FROM bare;
   CREATE INDEX ON indexed (created_at);
   CREATE INDEX ON indexed (name);
   ANALYZE`,
  {
    config: `export default { models: [
      { target: 'bare', options: { searchFields: ['name'] } },
      { target: 'indexed', options: { searchFields: ['name__exact'] } },
    ] };`,
  },
);
const overview = (table: string, query = '', client = it.admin) =>
  client.ok('GET', `/sites/admin/models/public.${table}/overview${query}`);
const search = (query: Record<string, string>, client = it.admin) =>
  client.ok('GET', `/sites/admin/search?${new URLSearchParams(query)}`);
const labels = ({ rows }) => rows.map(({ label }) => label);

test.each(['UTC', 'Pacific/Kiritimati', 'America/Los_Angeles'])(
  'a trend counts by the days of %s',
  async (zone) => {
    const { count, trend } = await overview('sale', `?tz=${zone}`);
    expect(count).toEqual({ value: 200, exact: true });
    expect(trend.days).toEqual(
      await it.db.rows(
        `SELECT day::text, (SELECT count(*)::int FROM sale WHERE (created_at AT TIME ZONE $1)::date = day) AS count
       FROM (SELECT (now() AT TIME ZONE $1)::date - n AS day FROM generate_series(0, 29) n) days ORDER BY 1`,
        [zone],
      ),
    );
  },
);

test('a large table gets an estimate, and a trend or a search only through an index', async () => {
  expect(await overview('bare')).toEqual({ count: { value: 60_000, exact: false }, trend: null });
  expect((await overview('indexed')).trend.days[10].count).toBe(24);
  expect(await search({ q: '"River 59999"' })).toMatchObject({
    rows: [{ model: 'public.indexed', id: '59999' }],
    unsearched: ['public.bare'],
  });
});

test('a search gives a few rows of each model, the one named first, and views by their name', async () => {
  await it.admin.ok('POST', '/sites/admin/models/public.sale/views', {
    name: 'By the river',
    query: 'o=name',
  });
  const found = await search({ q: 'river', first: 'public.town' });
  expect(labels(found)).toEqual(['Riverside', ...Array(5).fill(expect.stringMatching(/^River \d/))]);
  expect(found.views).toMatchObject([{ model: 'public.sale', name: 'By the river', query: 'o=name' }]);
  expect(await search({ q: '%' })).toMatchObject({ rows: [], views: [] });
  expect((await it.admin.send('GET', '/sites/admin/search?q=%00')).status).toBe(400);
});

test("both keep to a person's models, rows and fields", async () => {
  const eve = await it.portal.person('eve');
  const { user } = await eve.ok('GET', '/session');
  const grant = {
    user: user.id,
    model: 'public.sale',
    rights: ['view'],
    rows: 'id <= 2',
    hidden: ['created_at'],
  };
  await it.admin.ok('POST', '/grants', grant);
  expect(await overview('sale', '', eve)).toEqual({ count: { value: 2, exact: true }, trend: null });
  const found = await search({ q: 'river' }, eve);
  expect([labels(found).sort(), found.views, found.unsearched]).toEqual([['River 1', 'River 2'], [], []]);
});
