import { describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(
  `CREATE TABLE home (id int PRIMARY KEY, name text NOT NULL, built date, hidden boolean NOT NULL DEFAULT false);
   INSERT INTO home VALUES (1, 'Oak house', '2020-05-01', false), (2, 'Elm house', '2020-05-09', false), (3, 'Unused', '1999-01-01', false), (4, 'Secret lair', '2020-05-20', true);
   CREATE TABLE parent (id int PRIMARY KEY, name text, code varchar(9), bio text, kind text CHECK (kind IN ('a', 'b')), active boolean, home_id int REFERENCES home,
     tags text[], doc jsonb, span int4range, at timestamptz, indexed_at timestamptz);
   CREATE INDEX ON parent (indexed_at);
   INSERT INTO parent VALUES
     (1, 'John Winston', 'AB-1', 'He was running fast', 'a', true, 1, '{x,y}', '{"a": 1, "b": {"c": 2}}', '[1,5)', '2023-12-31 23:30Z'),
     (2, 'Winston John', 'ab-12', '', 'a', false, 2, '{y}', '{"b": 1}', '[5,9)', '2024-03-31 12:00Z'),
     (3, 'O''Brien', NULL, NULL, 'b', NULL, 4, '{}', '{}', 'empty', 'infinity'),
     (4, 'Today', 'C', 'The runner', NULL, true, NULL, NULL, NULL, NULL, now());
   UPDATE parent SET indexed_at = at;
   CREATE TABLE child (id serial PRIMARY KEY, parent_id int REFERENCES parent, name text, age int);
   INSERT INTO child (parent_id, name, age) VALUES (1, 'Jamal', 17), (1, 'Jamal', 3), (2, 'Jamal', 5), (2, 'Mira', 17);
   CREATE TABLE spelled (id serial PRIMARY KEY, bytewise text COLLATE "C", linguistic text COLLATE "und-x-icu");
   CREATE INDEX ON spelled (bytewise); CREATE INDEX ON spelled (linguistic);
   INSERT INTO spelled (bytewise, linguistic) SELECT word, word FROM unnest('{long-word9,LONG-WORD9,lOnG-wOrD9,Long-worD9,long-word8,long-words}'::text[]) word;
   CREATE TABLE twin (LIKE parent INCLUDING ALL); INSERT INTO twin SELECT * FROM parent;
   CREATE TABLE planned (id int PRIMARY KEY, day date); CREATE TABLE fixed (LIKE planned INCLUDING ALL);
   CREATE VIEW stuck AS SELECT date '2024-05-01' AS day, true AS flag WHERE pg_sleep(60) IS NOT NULL;`,
  {
    env: { TEAL_COUNT_TIMEOUT_MS: '1500' },
    config: `import { defineAdmin, defineConfig, field, filters, sql } from 'teal-admin';
      export default defineConfig({ models: [
        defineAdmin('home', { getQueryset: ({ user }) => (user.superuser ? {} : { hidden__exact: false }), searchFields: ['name'], showFacets: 'never',
          getSearchResults: ({ term, found }) => (/^#\\d$/.test(term) ? { id__exact: term.slice(1) } : { $and: [found, { id__gt: 1 }] }) }),
        defineAdmin('parent', {
          ordering: ['id'], searchFields: ['name', '=code', 'id', 'children.name', 'children.age'], searchHelpText: 'Try a name', dateHierarchy: 'at',
          listFilter: ['kind', 'active', filters.relatedOnly('home'), filters.allValues('children.name', { title: 'Child' }), filters.empty('bio'), 'at', filters.range('id'),
            filters.custom('parity', { choices: ({ user }) => [{ value: 'odd', label: 'Odd for ' + user.username, where: { $sql: sql\`\${field('id')} % 2 = \${1}\` } }, { value: 'two', label: 'Two', where: { id__exact: 2 } }] })],
          lookupAllowed: ({ path, lookup, values }) => !(path === 'home.name' && lookup === 'endswith') && !values.includes('forbidden'),
        }),
        defineAdmin('twin', { ordering: ['id'], searchFields: ['^code', '@bio', 'name__endswith'], dateHierarchy: 'indexed_at' }),
        defineAdmin('child', { dateHierarchy: 'parent.home.built' }),
        defineAdmin('planned', { dateHierarchy: 'day', dateHierarchyChoices: 'calendar' }),
        defineAdmin('fixed', { dateHierarchy: 'day', dateHierarchyChoices: ({ year }) => (year ? undefined : [1984]) }),
        defineAdmin('stuck', { dateHierarchy: 'day' }),
      ] });`,
  },
);

const model = (name, client = it.admin) => client.model(`public.${name}`);
const found = async (parameters, name = 'parent') => (await model(name).ids(parameters)).join();

describe('search', () => {
  test.each([
    ['john winston', '1,2'],
    ['"john winston"', '1'],
    ["'winston john'", '2'],
    ["o'brien", '3'],
    ['ab-1', '1'],
    ['4', '4'],
    ['jamal', '1,2'],
    ['Jamal 17', '1'],
    ['Winston Mira 17', '2'],
    ['99999999999999999999', ''],
  ])('%s finds %s, each row once', async (q, ids) => {
    expect(await found({ q })).toBe(ids);
  });

  test.each([
    ['ab', '1,2'],
    ['b-1', ''],
    ['runs', '1'],
    ['the runner', '4'],
    ['Winston', '1'],
  ])('by prefix, words and a lookup, %s finds %s', async (q, ids) => {
    expect(await found({ q }, 'twin')).toBe(ids);
  });

  test('has its help text, and a hook that can replace or narrow it', async () => {
    expect((await model('parent').describe()).list.searchHelp).toBe('Try a name');
    expect([await found({ q: '#3' }, 'home'), await found({ q: 'house' }, 'home')]).toEqual(['3', '2']);
  });
});

test.each([
  [{ code__iexact: 'ab-1' }, '1'],
  [{ code__regex: '^[A-Z]+-\\d$' }, '1'],
  [{ code__iregex: '^ab-\\d+$' }, '1,2'],
  [{ name__iendswith: 'JOHN' }, '2'],
  [{ id__range: '2,3' }, '2,3'],
  [{ bio__isempty: 'true' }, '2,3'],
  [{ children__isempty: 'false' }, '1,2'],
  [{ tags__contains: 'y,x' }, '1'],
  [{ tags__contained_by: 'y,z' }, '2,3'],
  [{ tags__overlap: 'x,z' }, '1'],
  [{ tags__len: '1' }, '2'],
  [{ tags__isempty: 'true' }, '3,4'],
  [{ doc__contains: '{"b": {"c": 2}}' }, '1'],
  [{ doc__contained_by: '{"b": 1, "z": 0}' }, '2,3'],
  [{ doc__has_key: 'b' }, '1,2'],
  [{ doc__has_keys: 'a,b' }, '1'],
  [{ doc__has_any_keys: 'a,z' }, '1'],
  [{ span__contains: '5' }, '2'],
  [{ span__contained_by: '[0,6)' }, '1,3'],
  [{ span__overlap: '[4,6)' }, '1,2'],
  [{ span__fully_lt: '[5,6)' }, '1'],
  [{ span__fully_gt: '[1,2)' }, '2'],
  [{ span__adjacent_to: '[9,10)' }, '2'],
  [{ at__year: '2023' }, '1'],
  [{ at__year: '2024', tz: 'Europe/Berlin' }, '1,2'],
  [{ at__year: '2024', at__month: '1', at__day: '1', tz: 'Europe/Berlin' }, '1'],
  [{ at__year: '2024', at__month: '2', at__day: '31' }, ''],
  [{ at__month: '4', id__lt: '4', tz: 'Pacific/Auckland' }, '2'],
  [{ at__day: '31', id__lt: '4' }, '1,2'],
  [{ at__lte: '2024-03-31' }, '1,2'],
  [{ at__exact: '2024-01-01T00:30', tz: 'Europe/Berlin' }, '1'],
  [{ at__within: 'past_7_days', tz: 'America/Los_Angeles' }, '4'],
  [{ parity__choice: 'odd' }, '1,3'],
  [
    [
      ['parity__choice', 'odd'],
      ['parity__choice', 'two'],
      ['kind__exact', 'a'],
    ],
    '1,2',
  ],
])('%j finds %s', async (parameters, ids) => {
  expect(await found(parameters)).toBe(ids);
});

test.each([
  [{ name__regex: '(' }, 'invalid regular expression'],
  [{ at__month: '13' }, 'from 1 to 12'],
  [{ at__within: 'soon' }, 'Choose one of: today'],
  [{ tz: 'Mars/Olympus' }, 'not a time zone'],
  [{ parity__choice: 'even' }, 'Choose one of: odd, two'],
  [{ trash: 'true' }, 'have no trash'],
  [{ home__name__endswith: 'e' }, 'does not allow filtering by home.name__endswith'],
  [{ where: 'home_id.name endswith "e"' }, 'does not allow filtering'],
  [{ name__in: 'a,forbidden' }, 'does not allow filtering'],
])('%j is refused with its cause', async (parameters, cause) => {
  expect((await model('parent').attempt('rows', parameters)).body).toMatchObject({
    status: 400,
    detail: expect.stringContaining(cause),
  });
});

test.each(['bytewise', 'linguistic'])(
  'iexact on a plain %s index finds every spelling of a long text',
  async (field) => {
    expect(await found({ [`${field}__iexact`]: 'LONG-word9' }, 'spelled')).toBe('4,3,2,1');
  },
);

test('each filter is described by its kind, and offers what it should', async () => {
  const filters = (await model('parent').describe()).list.filters.filter(({ suggested }) => suggested);
  expect(filters.map(({ label, kind }) => `${label}: ${kind}`)).toEqual([
    'Kind: choices',
    'Active: boolean',
    'Home: related',
    'Child: values',
    'Bio: empty',
    'At: date',
    'ID: range',
    'Parity: custom',
  ]);
  expect(filters.at(-1).options[0]).toEqual({ value: 'odd', label: 'Odd for root' });
  const homes = async (use) =>
    (await model('parent').get('choices', { field: 'home', for: use })).choices.map(({ label }) => label);
  expect([await homes('filter'), await homes('form')]).toEqual([
    ['Elm house', 'Oak house', 'Secret lair'],
    ['Elm house', 'Oak house', 'Secret lair', 'Unused'],
  ]);
  expect(await model('parent').get('values', { field: 'children.name' })).toEqual({
    values: ['Jamal', 'Mira'],
    more: false,
  });
  expect((await model('parent').get('values', { field: 'children.name', q: 'IR' })).values).toEqual(['Mira']);
});

describe('a facet', () => {
  const counts = async (facet, parameters = {}, client = it.admin) => {
    const { buckets, nulls } = await model('parent', client).get('facets', { facet, ...parameters });
    return { ...Object.fromEntries(buckets.map(({ value, count }) => [value, count])), nulls };
  };

  test('ignores its own filter and follows the others', async () => {
    expect(await counts('kind', { kind__exact: 'b' })).toEqual({ a: 2, b: 1, nulls: 1 });
    expect(await counts('kind', { kind__exact: 'b', active__exact: 'true' })).toEqual({ a: 1, nulls: 1 });
    expect(await counts('active', { kind__exact: 'a' })).toEqual({ true: 1, false: 1, nulls: 0 });
  });

  test('counts each row once across a to-many path, and counts fixed choices', async () => {
    expect(await counts('children.name')).toEqual({ Jamal: 2, Mira: 1, nulls: 2 });
    expect(await counts('bio')).toMatchObject({ true: 2, false: 2 });
    expect(await counts('parity')).toMatchObject({ odd: 2, two: 1 });
    expect(await counts('at')).toMatchObject({ past_7_days: 1, past_30_days: 1 });
  });

  test('tells nothing of rows outside the scope, nor do values and completions', async () => {
    const person = await it.portal.person('narrow', { 'public.parent': ['view'], 'public.home': ['view'] });
    expect([await counts('home'), await counts('home', {}, person)]).toEqual([
      { 1: 1, 2: 1, 4: 1, nulls: 1 },
      { 1: 1, 2: 1, nulls: 2 },
    ]);
    const parents = model('parent', person);
    const seen = [
      await parents.get('values', { field: 'home.name' }),
      await parents.get('completions', { where: 'home.name = ' }),
      await parents.get('completions', { where: 'home = ' }),
      await parents.get('completions'),
    ];
    expect(JSON.stringify(seen)).toMatch(/Oak house/);
    expect(JSON.stringify(seen)).not.toMatch(/Secret|children/);
  });

  test('is refused where the model has none, and gives up at its time limit', async () => {
    expect((await model('home').attempt('facets', { facet: 'hidden' })).status).toBe(400);
    expect(await model('stuck').get('facets', { facet: 'flag' })).toMatchObject({ timedOut: true });
  });
});

describe('the date hierarchy', () => {
  test.each([
    ['parent', 'at'],
    ['twin', 'indexed_at'],
  ])("of %s steps through %s in the viewer's zone", async (name, field) => {
    const dates = (parameters) => model(name).get('dates', { id__lt: '4', ...parameters });
    expect(await dates({})).toEqual({
      within: {},
      choices: [{ year: 2023 }, { year: 2024 }],
      timedOut: false,
    });
    expect(await dates({ tz: 'Pacific/Auckland' })).toMatchObject({
      within: { year: 2024 },
      choices: [
        { year: 2024, month: 1 },
        { year: 2024, month: 4 },
      ],
    });
    expect(await dates({ [`${field}__year`]: '2024' })).toMatchObject({
      within: { year: 2024 },
      choices: [{ year: 2024, month: 3 }],
    });
    const day = { year: 2024, month: 3, day: 31 };
    expect(
      await dates({ [`${field}__year`]: '2024', [`${field}__month`]: '3', [`${field}__day`]: '2' }),
    ).toMatchObject({ within: { ...day, day: 2 }, choices: [day] });
    expect((await dates({ id__lt: '0' })).choices).toEqual([]);
  });

  test('crosses relations, and opens at the days when all rows share a month', async () => {
    expect(await model('child').get('dates')).toMatchObject({
      within: { year: 2020, month: 5 },
      choices: [{ day: 1 }, { day: 9 }],
    });
    expect(
      await found(
        { 'parent.home.built__year': '2020', 'parent.home.built__month': '5', 'parent.home.built__day': '9' },
        'child',
      ),
    ).toBe('4,3');
  });

  test('takes its choices from the calendar or a hook, and from the calendar when the query is too slow', async () => {
    expect(
      (await model('planned').get('dates', { day__year: '2024', day__month: '2' })).choices,
    ).toHaveLength(29);
    expect([
      (await model('fixed').get('dates')).choices,
      (await model('fixed').get('dates', { day__year: '1984' })).choices,
    ]).toEqual([[{ year: 1984 }], []]);
    expect(await model('stuck').get('dates', { day__year: '2024' })).toMatchObject({
      timedOut: true,
      choices: { length: 12 },
    });
  });
});

describe('the query language', () => {
  test.each([
    ['id < 4 and (home.name ~ "OAK" or kind in ("b"))', '1,3'],
    ['not active = true', '2,3'],
    ['kind != "a" AND NOT (id >= 4)', '3'],
    ['code is null or home = null', '3,4'],
    ['bio is not empty and name !~ “john”', '4'],
    ["name startswith 'O\\'B' or `id` not in (1, 2, 3)", '3,4'],
    ['at = 2024-03-31', '2'],
    ['at > today-7d and at < now+1h', '4'],
    ['tags contains ("x", "y") or code regex "^\\w$"', '1,4'],
  ])('%s finds %s', async (where, ids) => {
    expect(await found({ where })).toBe(ids);
  });

  test.each([
    ['id < 4 and nam = "x"', 'nam', 'no field "nam"'],
    ['id < four', 'four', 'Enter a whole number'],
    ['active ~ "x"', '~', 'cannot be compared this way'],
    ['id = 1 id = 2', 'id', 'Expected "and" or "or"'],
    ['(id = 1', '', 'Expected "and", "or" or ")"'],
    ['name = "open', '"open', 'never closed'],
    ['id < null', 'null', 'write "is null"'],
    ['id = 1; drop table parent', ';', 'no meaning here'],
  ])('%s points at "%s"', async (where, place, cause) => {
    const { status, detail, position } = (await model('parent').attempt('rows', { where })).body;
    expect([status, where.slice(position.from, position.to)]).toEqual([400, place]);
    expect(detail).toContain(cause);
  });

  test.each([
    ['ac', 0, ['active ']],
    ['id = 1 and home.b', 11, ['home.built ']],
    ['active i', 7, ['in (', 'is null ', 'is not null ', 'is empty ']],
    ['kind in ("a", ', 14, ['"a" ', '"b" ']],
    ['name = "wins', 7, ['"John Winston" ', '"Winston John" ']],
    ['home = elm', 7, ['2 ']],
    ['id = 1 ', 7, ['and ', 'or ']],
    ['id = = ', 7, []],
  ])('after "%s" it offers, from %i, %j', async (where, from, texts) => {
    const answer = await model('parent').get('completions', { where });
    expect([answer.from, answer.suggestions.map(({ text }) => text)]).toEqual([from, texts]);
  });
});

test('a saved view is private or shared, and hidden from those who could not open it', async () => {
  const colleague = await it.portal.person('colleague', { 'public.parent': ['view'] });
  const path = `${model('parent').path}/views`;
  const save = (client, name, query, shared) => client.send('POST', path, { name, query, shared });
  const names = async (client) => (await client.ok('GET', path)).views.map(({ name }) => name);
  await save(it.admin, 'Mine', 'kind__exact=a');
  await save(it.admin, 'Lairs', 'home.name__icontains=lair', true);
  await save(it.admin, 'Ours', 'kind__exact=a', true);
  const { body: shared } = await save(it.admin, 'Ours', 'kind__exact=b&o=-name&page=3', true);
  const { body: own } = await save(colleague, 'Theirs', 'q=x');
  expect(shared.query).toBe('kind__exact=b&o=-name');
  expect([await names(it.admin), await names(colleague)]).toEqual([
    ['Lairs', 'Mine', 'Ours'],
    ['Ours', 'Theirs'],
  ]);
  expect((await save(colleague, 'Broken', 'colour__exact=red')).body.errors.query[0]).toContain(
    'no field "colour"',
  );
  expect([
    (await colleague.send('DELETE', `${path}/${shared.id}`)).status,
    (await it.admin.send('DELETE', `${path}/${own.id}`)).status,
  ]).toEqual([403, 404]);
  await colleague.ok('DELETE', `${path}/${own.id}`);
  expect(await names(colleague)).toEqual(['Ours']);
});
