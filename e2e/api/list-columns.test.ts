import { expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(
  `CREATE TABLE maker (id int PRIMARY KEY, name text NOT NULL, api_key text);
   INSERT INTO maker VALUES (1, 'Zeta', 'hush'), (2, 'Alpha', 'hush');
   CREATE TABLE item (id int PRIMARY KEY, name text NOT NULL, price numeric(6, 2), maker_id int REFERENCES maker, note text, password text);
   INSERT INTO item VALUES (1, '<b>"Bold"</b>', 10, 1, NULL, 'hush'), (2, 'Plain', 2.5, 2, '', 'hush'), (3, 'Spare', NULL, NULL, 'n', 'hush');
   CREATE TABLE sale (id serial PRIMARY KEY, item_id int REFERENCES item, quantity int, day date, owner text);
   INSERT INTO sale (item_id, quantity, day, owner) VALUES (1, 1, '2024-01-01', 'ann'), (1, 2, '2024-02-01', 'ann'), (1, 4, '2024-03-01', 'bob'), (2, 9, NULL, 'bob');
   CREATE TABLE tag (id int PRIMARY KEY, name text);
   INSERT INTO tag VALUES (1, 'red'), (2, 'big');
   CREATE TABLE item_tag (item_id int REFERENCES item, tag_id int REFERENCES tag, PRIMARY KEY (item_id, tag_id));
   INSERT INTO item_tag VALUES (1, 1), (1, 2), (2, 2);
   CREATE TABLE lot (id int PRIMARY KEY, size int);
   INSERT INTO lot SELECT n, n % 7 FROM generate_series(1, 53) n;
   CREATE TABLE heap (LIKE lot INCLUDING ALL); INSERT INTO heap SELECT * FROM lot;
   CREATE TABLE pile (LIKE lot INCLUDING ALL); INSERT INTO pile SELECT * FROM lot;`,
  {
    config: `import { average, computed, count, defineAdmin, defineConfig, display, exists, field, html, max, min, sql, sum } from 'teal-admin';
      let calls = 0;
      const costly = computed(async (item) => { calls++; return item.name.length; });
      function shout(item) { calls += 100; return item.name.toUpperCase(); }
      export default defineConfig({ defaults: { emptyValueDisplay: 'site', listPerPage: 10 }, models: [
        defineAdmin('item', {
          ordering: ['id'],
          emptyValueDisplay: 'model',
          listDisplayLinks: ['$label', 'price'],
          listSelectRelated: ['maker', 'tags', 'sales.item'],
          pageAnnotations: {
            sales_count: count('sales'), tag_count: count('tags'), sold: sum('sales.quantity'), bulk: count('sales', { quantity__gte: 2 }), any_sale: exists('sales'),
            first: min('sales.day'), latest: max('sales.day'), mean: average('sales.quantity'), doubled: sql\`\${field('price')} * \${2}\`,
          },
          listDisplay: [
            '$label', 'maker.name', display('price', { description: 'Cost', emptyValue: 'column', className: 'money' }),
            shout, display(shout, { name: 'again', ordering: '-maker.name' }),
            display(async (item) => (await costly(item)) > 5, { description: 'Long name', boolean: true }),
            display((item) => costly(item), { name: 'length', type: 'integer', ordering: sql\`length(\${field('name')})\` }),
            display((item) => html\`<i title="\${item.name}">\${[html\`<u>\${item.name}</u>\`]}</i>\`, { name: 'marked' }),
            display((item) => ({ html: '<script>' }), { name: 'forged' }),
            display(sql\`coalesce(\${field('price')}, 5) * \${1.5} -- a comment\`, { name: 'gross', type: 'decimal' }),
            display((item, { annotations, user }) => [user.username, item.maker?.name, item.tags?.map((tag) => tag.name), item.sales?.map((sale) => sale.item.id), annotations.sold].join('|'), { name: 'related' }),
            display((item) => JSON.stringify(item).includes('hush'), { name: 'leaks' }),
            display(() => calls, { name: 'calls' }),
            'sales_count', 'tag_count', 'sold', 'bulk', 'any_sale', 'first', 'latest', 'mean', 'doubled',
          ],
        }),
        defineAdmin('sale', { getQueryset: ({ user }) => (user.superuser ? {} : { owner__exact: user.username }) }),
        defineAdmin(['maker', 'tag'], { ordering: ['-name'], listDisplayLinks: null, sortableBy: ['name'], preserveFilters: false, showFullResultCount: false }),
        defineAdmin('lot', {
          listDisplay: ({ user }) => (user.superuser ? ['id', 'touched'] : ['size']),
          pageAnnotations: { touched: sql\`pg_advisory_xact_lock_shared(\${field('id')})\` },
          listMaxShowAll: 20, paginator: { orphans: 3, maxOffset: 30 },
        }),
        defineAdmin('heap', { listCount: 'estimated', ordering: ({ user }) => (user.superuser ? ['size'] : ['id']) }),
        defineAdmin('pile', { paginator: { count: ({ filtered }) => (filtered ? undefined : { value: 9000, exact: false }) } }),
      ] });`,
  },
);

const model = (name, client = it.admin) => client.model(`public.${name}`);
const values = async (columns, client = it.admin) =>
  (await model('item', client).list(columns.map((name) => ['columns', name]))).rows.map((row) =>
    columns.map((name) => row.values[name]),
  );

test('a column shows a path, the label, a function or SQL', async () => {
  expect(await values(['$label', 'maker.name', 'shout', 'long_name', 'gross'])).toEqual([
    ['<b>"Bold"</b>', 'Zeta', '<B>"BOLD"</B>', true, '15.000'],
    ['Plain', 'Alpha', 'PLAIN', false, '3.750'],
    ['Spare', null, 'SPARE', false, '7.5'],
  ]);
});

test('display() gives a heading, a type, an empty value and a class; the model and the site give the rest', async () => {
  const { columns, perPage } = (await model('item').describe()).list;
  const column = (name) => columns.find((each) => each.name === name);
  expect(column('price')).toMatchObject({
    label: 'Cost',
    emptyValue: 'column',
    className: 'column-price money',
  });
  expect(column('long_name')).toMatchObject({
    label: 'Long name',
    widget: 'boolean',
    emptyValue: 'model',
    sort: null,
  });
  expect(column('maker.name').className).toBe('column-maker-name');
  expect(columns.filter(({ opensRow }) => opensRow).map(({ name }) => name)).toEqual(['$label', 'price']);
  expect([perPage, (await model('sale').describe()).list.columns[0].emptyValue]).toEqual([10, 'site']);
});

test('one definition serves several models', async () => {
  expect([await model('maker').ids(), await model('tag').ids()]).toEqual([
    ['1', '2'],
    ['1', '2'],
  ]);
  const { list } = await model('tag').describe();
  expect(list).toMatchObject({
    preserveFilters: false,
    showFullResultCount: false,
    columns: [
      { opensRow: false, sort: null },
      { opensRow: false, sort: 'name' },
    ],
  });
});

test('markup escapes what is put into it, and only the html tag makes any', async () => {
  const [row] = (
    await model('item').list([
      ['columns', 'marked'],
      ['columns', 'forged'],
    ])
  ).rows;
  const escaped = '&#60;b&#62;&#34;Bold&#34;&#60;/b&#62;';
  expect(row.html).toEqual({ marked: `<i title="${escaped}"><u>${escaped}</u></i>` });
  expect(row.values).toEqual({ marked: '<b>"Bold"</b>', forged: '{"html":"<script>"}' });
});

test('a computed value runs once for each row in a request, however many columns use it', async () => {
  const calls = async () => (await values(['calls']))[0][0];
  const before = await calls();
  await values(['shout', 'again', 'long_name', 'length']);
  expect((await calls()) - before).toBe(303);
});

test('listSelectRelated gives functions their relations, without secrets and within the access rules', async () => {
  expect(await values(['related', 'leaks'])).toEqual([
    ['root|Zeta|red,big|1,1,1|7', false],
    ['root|Alpha|big|2|9', false],
    ['root||||', false],
  ]);
  const ann = await it.portal.person('ann', { 'public.item': ['view'], 'public.sale': ['view'] });
  expect(await values(['related', 'sales_count', 'sold'], ann)).toEqual([
    ['ann|||1,1|3', 2, '3'],
    ['ann||||', 0, null],
    ['ann||||', 0, null],
  ]);
  expect((await model('item', ann).attempt('rows', { columns: 'tag_count' })).status).toBe(400);
});

test('annotations do not multiply each other', async () => {
  expect(
    await values([
      'sales_count',
      'tag_count',
      'sold',
      'bulk',
      'any_sale',
      'first',
      'latest',
      'mean',
      'doubled',
    ]),
  ).toEqual([
    [3, 2, '7', 2, true, '2024-01-01', '2024-03-01', '2.33', '20.00'],
    [1, 1, '9', 1, true, null, null, '9.00', '5.00'],
    [0, 0, null, 0, false, null, null, null, null],
  ]);
});

test("an annotation is worked out for the page's rows alone", async () => {
  // The annotation of row 2 would wait for this lock, and the sort has to read that row.
  await it.db.rows('SELECT pg_advisory_lock(2)');
  expect(await model('lot').ids({ o: '-size', limit: '3' })).toEqual(['48', '41', '34']);
  await it.db.rows('SELECT pg_advisory_unlock(2)');
});

test('people choose columns from the configured ones and the other fields', async () => {
  const { columns } = (await model('item').describe()).list;
  expect(columns.filter(({ shown }) => !shown).map(({ name }) => name)).toEqual([
    'id',
    'name',
    'maker_id',
    'note',
  ]);
  expect((await model('item').list({ columns: 'note' })).rows.map((row) => row.values)).toEqual([
    { note: null },
    { note: '' },
    { note: 'n' },
  ]);
  expect((await model('item').attempt('rows', { columns: 'password' })).status).toBe(400);
});

test('a column sorts by its ordering or its SQL, page by page; an annotation or a plain function does not', async () => {
  const walk = async (o) => {
    const pages = [await model('item').list({ o, limit: '1' })];
    while (pages.at(-1).next)
      pages.push(await model('item').list({ o, limit: '1', cursor: pages.at(-1).next }));
    return pages.map(({ rows }) => rows[0].id).join();
  };
  expect([await walk('gross'), await walk('-length,id'), await walk('again'), await walk('-again')]).toEqual([
    '2,3,1',
    '1,2,3',
    '3,1,2',
    '2,1,3',
  ]);
  for (const o of ['sales_count', 'doubled', 'shout'])
    expect((await model('item').attempt('rows', { o })).body.detail).toContain('cannot be sorted');
});

test('sortableBy limits sorting, and an option may depend on the person', async () => {
  expect([
    await model('maker').ids({ o: 'name' }),
    (await model('maker').attempt('rows', { o: 'id' })).status,
  ]).toEqual([['2', '1'], 400]);
  const other = await it.portal.person('other', { 'public.lot': ['view'], 'public.heap': ['view'] });
  expect((await model('lot', other).list()).rows[0].values).toEqual({ size: 4 });
  expect([(await model('heap').ids())[0], (await model('heap', other).ids())[0]]).toEqual(['7', '1']);
});

test('pages have numbers and offsets, orphans join the last, and the last page is a cursor away', async () => {
  const lots = model('lot');
  const shape = ({ rows, offset, next }) => [rows[0].id, rows.length, offset, next !== null];
  const second = await lots.list({ page: '2' });
  expect([
    shape(second),
    shape(await lots.list({ cursor: second.next })),
    shape(await lots.list({ cursor: second.previous })),
  ]).toEqual([
    ['43', 10, 10, true],
    ['33', 10, 20, true],
    ['53', 10, 0, true],
  ]);
  expect(shape(await lots.list({ page: '5' }))).toEqual(['13', 13, 40, false]);
  // Past maxOffset it is read from the end; within it, it is the page of that number.
  expect(shape(await lots.list({ cursor: second.last }))).toEqual(['10', 10, null, false]);
  const few = { id__lte: '35' };
  expect(shape(await lots.list({ ...few, cursor: (await lots.list(few)).last }))).toEqual([
    '5',
    5,
    30,
    false,
  ]);
});

test('all rows come on one page only up to listMaxShowAll', async () => {
  expect(
    [
      await model('lot').ids({ all: 'true', id__lte: '20' }),
      await model('lot').ids({ all: 'true', id__lte: '21' }),
    ].map(({ length }) => length),
  ).toEqual([20, 10]);
  expect(await model('pile').ids({ all: 'true' })).toHaveLength(53);
});

test('a model can ask for estimates only, or count for itself', async () => {
  expect([(await model('heap').list()).count.exact, (await model('heap').get('count')).exact]).toEqual([
    false,
    false,
  ]);
  expect((await it.admin.send('POST', `${model('heap').path}/count`)).status).toBe(400);
  expect([(await model('pile').list()).count, await model('pile').get('count')]).toEqual(
    Array(2).fill({ value: 9000, exact: false }),
  );
  expect((await model('pile').list({ size__gt: '0' })).count).toEqual({ value: 46, exact: true });
});
