import fc from 'fast-check';
import { expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(`
  SELECT setseed(0.42);
  CREATE FUNCTION pg_temp.one(anyarray) RETURNS anyelement LANGUAGE sql AS 'SELECT $1[1 + floor(random() * cardinality($1))]';
  CREATE TABLE owner (id int PRIMARY KEY, name text);
  INSERT INTO owner VALUES (1, 'Ann'), (2, 'bob'), (3, NULL), (4, 'Ann');
  CREATE TABLE thing (a int, b text, n int, price numeric(5, 1), word text, keyed varchar(9), folded text, flag boolean, day date, at timestamptz,
    owner_id int REFERENCES owner, id serial UNIQUE, PRIMARY KEY (a, b));
  CREATE INDEX ON thing (keyed); CREATE INDEX ON thing (lower(folded) text_pattern_ops);
  INSERT INTO thing SELECT i / 3, (ARRAY['x', 'Y', ''])[1 + i % 3], pg_temp.one(ARRAY[NULL, 0, 1, 2, -1]), pg_temp.one(ARRAY[NULL, 0.5, 1, 10]),
    w, w, w, pg_temp.one(ARRAY[NULL, true, false]), pg_temp.one(ARRAY[NULL, date '2024-02-29', '2024-03-01', '2023-03-01']),
    pg_temp.one(ARRAY[NULL, timestamptz '2024-02-29 23:30Z', '2024-03-01 00:00Z', '2024-03-01 00:00:00.000001Z', '2023-12-31 13:00Z']), pg_temp.one(ARRAY[NULL, 1, 2, 3, 4])
  FROM (SELECT i, pg_temp.one(ARRAY[NULL, '', 'ab', 'Ab', 'aB', 'a_b', 'b%', 'Éa', 'a b']) AS w FROM generate_series(1, 60) i) rows;
  CREATE TABLE part (id serial PRIMARY KEY, thing_id int REFERENCES thing (id), size int);
  INSERT INTO part (thing_id, size) SELECT 1 + floor(random() * 60), pg_temp.one(ARRAY[NULL, 0, 1, 2]) FROM generate_series(1, 80);`);

const things = () => it.admin.model('public.thing');
const ZONE = 'Pacific/Auckland';
const pick = (...options) => fc.constantFrom(...options);
const sign = pick('=', '<', '<=', '>', '>=');
const word = pick('', 'a', 'ab', 'AB', '_', '%', 'b%', 'éa', 'a b');
const text = pick('word', 'keyed', 'folded');
const number = fc.integer({ min: -1, max: 2 });
const day = pick('2024-02-29', '2024-03-01', '2024-01-01');

/** Each comparison in the query language, and in SQL that shares nothing with Teal's: no LIKE, no EXISTS, no worked-out bounds. */
const comparison = fc.oneof(
  fc.tuple(pick('n', 'price', 'a'), sign, number).map(([f, s, v]) => [`${f} ${s} ${v}`, `t.${f} ${s} ${v}`]),
  fc
    .tuple(pick('n', 'owner_id'), number, number)
    .map(([f, x, y]) => [`${f} in (${x}, ${y})`, `t.${f} = ${x} OR t.${f} = ${y}`]),
  fc.tuple(number, number).map(([x, y]) => [`n range (${x}, ${y})`, `t.n BETWEEN ${x} AND ${y}`]),
  number.map((v) => [`n != ${v}`, `t.n IS DISTINCT FROM ${v}`]),
  pick('n', 'word', 'flag', 'at', 'owner_id').map((f) => [`${f} is null`, `t.${f} IS NULL`]),
  fc.boolean().map((v) => [`flag = ${v}`, `t.flag = ${v}`]),
  fc.tuple(text, word).map(([f, v]) => [`${f} ~ "${v}"`, `strpos(lower(t.${f}), lower('${v}')) > 0`]),
  fc.tuple(text, word).map(([f, v]) => [`${f} contains "${v}"`, `strpos(t.${f}, '${v}') > 0`]),
  fc.tuple(text, word).map(([f, v]) => [`${f} iexact "${v}"`, `upper(t.${f}) = upper('${v}')`]),
  fc
    .tuple(text, word)
    .map(([f, v]) => [`${f} istartswith "${v}"`, `starts_with(upper(t.${f}), upper('${v}'))`]),
  fc.tuple(text, word).map(([f, v]) => [`${f} endswith "${v}"`, `right(t.${f}, ${v.length}) = '${v}'`]),
  text.map((f) => [`${f} is empty`, `coalesce(t.${f}, '') = ''`]),
  fc.tuple(sign, day).map(([s, v]) => [`day ${s} ${v}`, `t.day ${s} '${v}'`]),
  fc.tuple(sign, day).map(([s, v]) => [`at ${s} ${v}`, `(t.at AT TIME ZONE '${ZONE}')::date ${s} '${v}'`]),
  pick(['year', 2024], ['year', 2023], ['month', 3], ['day', 1]).map(([part, v]) => [
    `at ${part} ${v}`,
    `extract(${part} FROM t.at AT TIME ZONE '${ZONE}') = ${v}`,
  ]),
  pick('Ann', 'bob').map((v) => [`owner.name = "${v}"`, `o.name = '${v}'`]),
  fc.constant(['owner.name is null', 'o.name IS NULL']),
  fc
    .tuple(sign, number)
    .map(([s, v]) => [
      `parts.size ${s} ${v}`,
      `(SELECT bool_or(size ${s} ${v}) FROM part WHERE thing_id = t.id)`,
    ]),
  fc.constant(['parts is null', '(SELECT count(*) FROM part WHERE thing_id = t.id) = 0']),
);

const { condition } = fc.letrec((again) => ({
  condition: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    comparison.map(([query, sql]) => [query, `coalesce(${sql}, false)`]),
    again('condition').map(([query, sql]) => [`not (${query})`, `NOT (${sql})`]),
    fc
      .tuple(again('condition'), pick('and', 'or'), again('condition'))
      .map(([x, joiner, y]) => [`(${x[0]}) ${joiner} (${y[0]})`, `(${x[1]}) ${joiner} (${y[1]})`]),
  ),
}));

const expected = async (where, order) =>
  (
    await it.db.rows(
      `SELECT t.id FROM thing t LEFT JOIN owner o ON o.id = t.owner_id WHERE ${where} ORDER BY ${order}`,
    )
  ).map(({ id }) => id);
const idsOf = (pages) => pages.flatMap(({ rows }) => rows.map((row) => row.values.id));

test('random conditions give the same rows as independently written SQL', async () => {
  const property = fc.asyncProperty(condition, async ([where, sql]) => {
    const page = await things().list({ where, tz: ZONE, o: 'id', columns: 'id' });
    const ids = await expected(sql, 't.id');
    expect([idsOf([page]), page.count]).toEqual([ids, { value: ids.length, exact: true }]);
  });
  await fc.assert(property, { seed: 31, numRuns: 400 });
});

test('walking all pages, both ways, under random sorts gives each row once', async () => {
  const sort = fc.uniqueArray(
    fc.tuple(pick('n', 'price', 'word', 'flag', 'day', 'at', 'b', 'owner.name'), fc.boolean()),
    { minLength: 1, maxLength: 3, selector: ([name]) => name },
  );
  const property = fc.asyncProperty(
    sort,
    fc.integer({ min: 4, max: 25 }),
    fc.option(comparison),
    async (terms, limit, filter) => {
      const parameters = {
        o: terms.map(([name, down]) => (down ? `-${name}` : name)).join(),
        limit: String(limit),
        columns: 'id',
        where: filter?.[0] ?? '',
        tz: ZONE,
      };
      const order = [...terms, ['a', terms.at(-1)[1]], ['b', terms.at(-1)[1]]].map(
        ([name, down]) => `${name === 'owner.name' ? 'o.name' : `t.${name}`} ${down ? 'DESC' : 'ASC'}`,
      );
      const ids = await expected(filter?.[1] ?? 'true', order.join());

      const forwards = [await things().list(parameters)];
      while (forwards.at(-1).next)
        forwards.push(await things().list({ ...parameters, cursor: forwards.at(-1).next }));
      expect(idsOf(forwards)).toEqual(ids);
      expect(forwards.map(({ offset }) => offset)).toEqual(forwards.map((_, index) => index * limit));

      const backwards = [
        forwards[0].last ? await things().list({ ...parameters, cursor: forwards[0].last }) : forwards[0],
      ];
      while (backwards[0].previous)
        backwards.unshift(await things().list({ ...parameters, cursor: backwards[0].previous }));
      expect(idsOf(backwards)).toEqual(ids);
    },
  );
  await fc.assert(property, { seed: 32, numRuns: 60 });
});

test('the query language answers random input with rows or with an error that has a place', async () => {
  const piece = fc.oneof(
    pick(
      'n',
      'word',
      'at',
      'day',
      'owner',
      'owner.name',
      'parts.',
      '=',
      '!=',
      '<',
      '~',
      '!',
      'in',
      'is',
      'not',
      'null',
      'and',
      'or',
      '(',
      ')',
      ',',
      '"',
      "'",
      '`',
      '\\',
      '\0',
    ),
    pick(
      'regex',
      'year',
      'search',
      'range',
      '1',
      '-1',
      '1e999',
      '"a"',
      '"\0"',
      'today+99999w',
      'now-99999w',
      '0000-00-00',
      '9999-12-31',
      '0000-01-01',
      '2024-02-30T25:00',
      '__proto__',
    ),
    fc.string({ unit: 'grapheme', maxLength: 3 }),
  );
  const soup = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(' '));
  const nearly = fc
    .tuple(
      pick('n', 'word', 'at', 'day', 'owner', 'price'),
      pick('=', '<=', '~', 'in', 'year', 'search', 'within', 'iexact'),
      piece,
    )
    .map((pieces) => pieces.join(' '));
  const property = fc.asyncProperty(fc.oneof(soup, nearly), async (where) => {
    const { status, body } = await things().attempt('rows', { where, tz: ZONE, limit: '1' });
    if (status !== 200)
      expect(
        [status, body.position?.from <= body.position?.to && body.position?.to <= where.length],
        body.detail,
      ).toEqual([400, true]);
    expect((await things().attempt('completions', { where })).status).toBe(200);
  });
  await fc.assert(property, { seed: 33, numRuns: 500 });
});

test.each([
  [`word = "${'x'.repeat(4000)}"`, 'at most 4000 characters'],
  [`${'('.repeat(21)}n = 1${')'.repeat(21)}`, 'at most 20 levels deep'],
  [`${'not '.repeat(900)}n = 1`, 'at most 20 levels deep'],
  [Array(101).fill('n = 1').join(' or '), 'at most 100 comparisons'],
])('a query past a limit is refused (%#)', async (where, limit) => {
  expect((await things().attempt('rows', { where })).body).toMatchObject({
    status: 400,
    detail: expect.stringContaining(limit),
  });
});
