import { AWKWARD_SQL } from '@teal/testing';
import { describe, expect, test } from 'vitest';
import { Portal } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(AWKWARD_SQL);
const model = (name) => it.admin.model(name.includes('.') ? name : `public.${name}`);

describe('every table', () => {
  // For each: a new row, and a change to it.
  const WRITES = {
    big: [{ id: '9223372036854775807', amount: '3', note: 'c' }, { note: 'd' }],
    moment: [
      {
        id: 3,
        day: '2020-02-29',
        wall: '2020-02-29T01:02:03.000004',
        instant: '2020-02-29T01:02:03.000004Z',
      },
      { note: 'd' },
    ],
    pair: [{ a: 2, b: 2, note: 'z' }, { note: 'd' }],
    keyed: [{ code: 'x~y_z' }, { note: 'd' }],
    nothing: [{ id: 4, roles: ['writer'], doc: '{"n": 1e400}' }, { note: 'd' }],
    only_unique: [{ code: 'u/1' }, { note: 'd' }],
    'other.big': [{ id: 2, big_id: '9007199254740993' }, { big_id: '9007199254740992' }],
    Order: [
      { Id: 2, collation: 'c', 'unit price': '0.10', q: 'q', page: 1, a__b: 'ab', constructor: 'k' },
      { constructor: 'd' },
    ],
    node: [{ id: 3, parent_id: 2 }, { parent_id: null }],
    edge: [{ id: 2, source_id: 2, target_id: 2 }, { target_id: 1 }],
    found: [{ name: 'n' }, { name: 'd' }],
    tied: [{ id: 251, rank: 5 }, { rank: null }],
    post: [{ id: 2, title: 'q' }, { title: 'd' }],
    tag: [{ id: 3, name: 'u' }, { name: 'd' }],
  };

  test.each(Object.entries(WRITES))(
    '%s: a row is added, edited in one column, deleted, and remembered',
    async (name, [values, edit]) => {
      const table = name.includes('.') ? name : `"${name}"`;
      const everything = async () =>
        (await it.db.rows(`SELECT to_jsonb(t)::text AS row FROM ${table} t ORDER BY 1`)).map(
          ({ row }) => row,
        );
      const [field] = Object.keys(edit);
      const untouched = () =>
        it.db.rows(`SELECT (to_jsonb(t) - $1)::text FROM ${table} t ORDER BY 1`, [field]);
      const original = await everything();

      const added = await model(name).add(values);
      expect(added.status).toBe(201);
      const { id } = added.body;
      expect(id).toMatch(/^[\w~-]+$/);
      expect(await everything()).toHaveLength(original.length + 1);

      const others = await untouched();
      expect((await model(name).change(id, edit, { [field]: added.body.values[field] })).body.values).toEqual(
        { ...added.body.values, ...edit },
      );
      expect(await untouched()).toEqual(others);

      expect((await model(name).delete(id)).status).toBe(204);
      expect(await everything()).toEqual(original);
      const history = await model(name).history(id);
      expect(history.map((entry) => [entry.action, entry.user])).toEqual([
        ['delete', 'root'],
        ['change', 'root'],
        ['add', 'root'],
      ]);
      expect(history[1].changes).toEqual({ [field]: { from: added.body.values[field], to: edit[field] } });
    },
  );

  test('lists, opens, and sorts and filters by each of its fields', async () => {
    const { models } = await it.admin.ok('GET', '/sites/admin/models');
    expect(models).toHaveLength(19);
    for (const { key } of models) {
      const [schema, name] = key.split('.');
      const total = Number(await it.db.value(`SELECT count(*) FROM ${schema}."${name}"`));
      const { rows, count } = await model(key).list({ limit: '1000' });
      expect([rows.length, count]).toEqual([total, { value: total, exact: true }]);
      for (const row of rows.slice(0, 10).filter(({ id }) => id !== null)) {
        expect((await model(key).row(row.id)).values).toMatchObject(row.values);
      }
      for (const field of (await model(key).describe()).fields) {
        const sorted = await it.db.rows(
          `SELECT "${field.name}" IS NULL AS missing FROM ${schema}."${name}" ORDER BY "${field.name}" DESC`,
        );
        const listed = await model(key).list({ o: `-${field.name}`, limit: '1000' });
        expect(listed.rows.map((row) => row.values[field.name] === null)).toEqual(
          sorted.map(({ missing }) => missing),
        );
        const nulls = await model(key).list({ [`${field.name}__isnull`]: 'true', limit: '1000' });
        expect(nulls.rows).toHaveLength(sorted.filter(({ missing }) => missing).length);
      }
    }
  });
});

test('big: editing the second row leaves the first alone, and a numeric is stored digit for digit', async () => {
  const { body } = await model('big').change('9007199254740993', { amount: '987654321098765.43211' });
  expect(body.values).toEqual({ id: '9007199254740993', amount: '987654321098765.43211', note: 'b' });
  expect(await it.db.rows('SELECT id, amount FROM big ORDER BY id')).toEqual([
    { id: '9007199254740992', amount: '1.00000' },
    { id: '9007199254740993', amount: '987654321098765.43211' },
  ]);
  expect(await model('big').ids({ id__exact: '9007199254740993' })).toEqual(['9007199254740993']);
});

test.each(['Australia/Brisbane', 'America/Los_Angeles', 'Europe/Berlin'])(
  'moment: with Teal and PostgreSQL in %s, nothing shifts',
  async (zone) => {
    const database = `${it.db.url}?options=${encodeURIComponent(`-c TimeZone=${zone} -c DateStyle=German`)}`;
    const portal = await Portal.start({ database, env: { TZ: zone } });
    try {
      const moments = (await portal.admin()).model('public.moment');
      const values = {
        day: '2024-03-01',
        wall: '2024-03-31T02:30:00.123456',
        instant: '2024-03-01T23:59:59.123456Z',
      };
      expect((await moments.change(1, { note: zone })).body.values).toEqual({ id: 1, ...values, note: zone });
      expect((await moments.row(2)).values).toMatchObject({
        day: 'infinity',
        wall: null,
        instant: '-infinity',
      });
      await moments.add({ id: 9, ...values });
      expect(
        await it.db.rows(
          'SELECT DISTINCT day::text, wall::text, instant::text FROM moment WHERE id IN (1, 9)',
        ),
      ).toEqual([
        { day: '2024-03-01', wall: '2024-03-31 02:30:00.123456', instant: '2024-03-01 23:59:59.123456+00' },
      ]);
      expect(await moments.ids({ instant__exact: values.instant, day__exact: values.day })).toEqual([
        '9',
        '1',
      ]);
      await moments.delete(9);
    } finally {
      await portal.stop();
    }
  },
);

test('pair: editing or deleting (1, 2) touches one row', async () => {
  const [id] = await model('pair').ids({ a__exact: '1', b__exact: '2' });
  await model('pair').change(id, { note: 'edited' });
  expect(await it.db.rows('SELECT b, note FROM pair ORDER BY b')).toEqual([
    { b: 1, note: 'x' },
    { b: 2, note: 'edited' },
  ]);
  await model('pair').delete(id);
  expect(await it.db.rows('SELECT b, note FROM pair')).toEqual([{ b: 1, note: 'x' }]);
});

test('keyed: each key opens its own row, and adding an existing key is a field error', async () => {
  const { rows } = await model('keyed').list();
  const opened = await Promise.all(rows.map(async ({ id }) => (await model('keyed').row(id)).values.code));
  expect(opened.sort()).toEqual(['a/b', 'a#b', 'a,b', '50%', '..', 'new', 'add', '+', 'é 日本', ''].sort());
  const again = await model('keyed').add({ code: 'a/b', note: 'overwritten' });
  expect([again.status, again.body.errors]).toEqual([
    422,
    { code: ['Another keyed already has this code.'] },
  ]);
  expect(await it.db.value(`SELECT note FROM keyed WHERE code = 'a/b'`)).toBeNull();
  expect(await model('keyed').ids({ code__in: 'a\\,b,+' })).toHaveLength(2);
});

test('nothing: an empty array, an empty string, JSON null and SQL NULL are each shown, kept and settable', async () => {
  const empty = { roles: [], handle: '', doc: 'null' };
  const absent = { roles: null, handle: null, doc: null };
  expect((await model('nothing').change(1, { note: 'x' })).body.values).toMatchObject(absent);
  expect((await model('nothing').change(2, { note: 'x' })).body.values).toMatchObject(empty);
  expect((await model('nothing').change(3, { note: 'x' })).body.values).toMatchObject({
    roles: ['reader', 'writer'],
    doc: '{"n": 12345678901234567890}',
  });
  await model('nothing').change(2, absent);
  await model('nothing').change(1, empty);
  expect(
    await it.db.rows('SELECT roles::text, handle, doc::text FROM nothing WHERE id < 3 ORDER BY id'),
  ).toEqual([{ ...empty, roles: '{}' }, absent]);
  expect(await model('nothing').ids({ roles__has: 'writer' })).toEqual(['3']);
});

test('derived: identity and generated columns are read-only in every write, and a blank field takes its default', async () => {
  const { fields } = await model('derived').describe();
  expect(fields.map(({ name, readOnly }) => [name, readOnly])).toEqual([
    ['id', true],
    ['body', false],
    ['words', true],
  ]);
  const { body } = await model('derived').add({});
  expect(body.values).toEqual({ id: 1, body: 'empty', words: "'empti':1" });
  const refused = { id: ['This field is read-only.'], words: ['This field is read-only.'] };
  expect((await model('derived').add(body.values)).body.errors).toEqual(refused);
  expect((await model('derived').change(1, { id: 2, words: 'x' })).body.errors).toEqual(refused);
  expect((await model('derived').change(1, { body: 'cats' })).body.values.words).toBe("'cat':1");
  expect((await model('derived').delete(1)).status).toBe(204);
});

test('a view and a keyless table list and filter, and say why they are read-only', async () => {
  expect(await model('pair_notes').describe()).toMatchObject({
    readOnly: true,
    readOnlyReason: expect.stringContaining('view'),
  });
  expect(await model('keyless').describe()).toMatchObject({
    readOnly: true,
    readOnlyReason: expect.stringContaining('no primary key'),
  });
  expect((await model('pair_notes').list({ note__exact: 'x' })).rows).toMatchObject([
    { id: null, values: { note: 'x' } },
  ]);
  const first = await model('keyless').list({ note__exact: 'same', limit: '1' });
  expect(await model('keyless').list({ note__exact: 'same', limit: '1', cursor: first.next })).toMatchObject({
    rows: [{ id: null }],
    next: null,
  });
  expect((await model('keyless').add({ note: 'x' })).body).toMatchObject({
    status: 403,
    detail: expect.stringContaining('no primary key'),
  });
  expect((await model('only_unique').describe()).readOnly).toBe(false);
});

test('sale: one model whose count covers its partitions, and whose rows are told apart', async () => {
  const { models } = await it.admin.ok('GET', '/sites/admin/models');
  expect(models.map(({ key }) => key).filter((key) => key.includes('sale'))).toEqual(['public.sale']);
  expect(await model('sale').get('count')).toEqual({ value: 2, exact: true });
  expect((await model('sale').add({ id: 1, day: '2030-01-01' })).body.detail).toContain('No partition');
  expect(Object.keys((await model('sale').add({ id: 1, day: '2025-06-01' })).body.errors)).toEqual([
    'id',
    'day',
  ]);
  const { body } = await model('sale').add({ id: 1, day: '2025-07-01' });
  await model('sale').delete(body.id);
  expect(await it.db.rows('SELECT day::text FROM sale ORDER BY 1')).toEqual([
    { day: '2024-06-01' },
    { day: '2025-06-01' },
  ]);
});

test('two models named big have their own columns, and the link between them works', async () => {
  const { values, links } = await model('other.big').row(1);
  expect(values).toEqual({ id: 1, big_id: '9007199254740993' });
  expect(links.big_id).toMatchObject({ model: 'public.big', id: '9007199254740993' });
  const target = await model(links.big_id.model).row(links.big_id.id);
  expect(target.values.note).toBe('b');
  expect(await model(target.related[0].model).ids(target.related[0].filter)).toEqual(['1']);
});

test('Order: names that need quoting, or look like parameters, filter and sort', async () => {
  const filters = {
    collation__exact: 'x',
    'unit price__gt': '1',
    q__exact: 'x',
    page__exact: '2',
    a__b__exact: 'x',
    constructor__exact: 'x',
  };
  expect(
    await model('Order').ids({ ...filters, q: 'x', page: '1', o: '-unit price,a__b,constructor' }),
  ).toEqual(['1']);
  for (const name of Object.keys(filters)) expect(await model('Order').ids({ [name]: '7' })).toEqual([]);
});

test('node and edge: listing, filtering by parent and the delete preview finish despite the cycle', async () => {
  expect(await model('node').ids({ parent_id__exact: '1' })).toEqual(['2', '1']);
  expect(Object.keys((await model('edge').row(1)).links)).toEqual(['source_id', 'target_id']);
  expect((await model('node').row(1)).related.map(({ label }) => label).sort()).toEqual([
    'Edges (source)',
    'Edges (target)',
    'Nodes (parent)',
  ]);
  const { allowed, dependants } = await model('node').get('rows/1/delete-preview');
  expect(allowed).toBe(false);
  expect(
    dependants.map(({ effect, labelPlural, field, count }) => [effect, labelPlural, field, count]).sort(),
  ).toEqual([
    ['delete', 'Nodes', 'Parent', 1],
    ['protect', 'Edges', 'Source', 1],
    ['protect', 'Edges', 'Target', 1],
  ]);
  expect((await model('node').delete(1)).body).toMatchObject({
    status: 409,
    detail: expect.stringContaining('edges'),
  });
  await model('edge').delete(1);
  expect((await model('node').delete(1)).status).toBe(204);
  expect(await it.db.rows('SELECT FROM node')).toEqual([]);
});

test('found: _, % and \\ find only that character, and a whole uuid finds its row', async () => {
  const names = async (q) => (await model('found').list({ q })).rows.map((row) => row.values.name);
  expect([
    await names('_'),
    await names('%'),
    await names('\\'),
    await names("O'B"),
    await names('abc'),
  ]).toEqual([['a_b'], ['5%'], ['c\\d'], ["O'Brien"], []]);
  expect(await names(await it.db.value(`SELECT id FROM found WHERE name = '=1+1'`))).toEqual(['=1+1']);
});

test.each(['rank', '-rank', 'rank,-id', '-rank,id'])(
  'tied: paging by %s gives each row once, forwards and backwards',
  async (o) => {
    const order = {
      rank: 'rank, id',
      '-rank': 'rank DESC, id DESC',
      'rank,-id': 'rank, id DESC',
      '-rank,id': 'rank DESC, id',
    }[o];
    const expected = (await it.db.rows(`SELECT id::text AS text FROM tied ORDER BY ${order}`)).map(
      ({ text }) => text,
    );
    const pages = [await model('tied').list({ o, limit: '40' })];
    while (pages.at(-1).next)
      pages.push(await model('tied').list({ o, limit: '40', cursor: pages.at(-1).next }));
    expect(pages.flatMap((page) => page.rows.map((row) => row.id))).toEqual(expected);
    const back = [pages.at(-1)];
    while (back[0].previous)
      back.unshift(await model('tied').list({ o, limit: '40', cursor: back[0].previous }));
    expect(back.flatMap((page) => page.rows.map((row) => row.id))).toEqual(expected);
  },
);

test('post: filtering by tags named "t%" gives one row and a count of 1', async () => {
  const filter = { 'tags.name__startswith': 't' };
  expect(await model('post').list(filter)).toMatchObject({
    rows: [{ id: '1' }],
    count: { value: 1, exact: true },
  });
  expect(await model('post').get('count', filter)).toEqual({ value: 1, exact: true });
  expect(await model('post').ids({ tags__name__startswith: 't', tags__in: '1,2' })).toEqual(['1']);
});

test('post_tag: a link is added and removed as a row, and as a field of either end', async () => {
  await model('tag').add({ id: 7, name: 'seven' });
  const { body } = await model('post').change(1, { tags: { add: ['7'], remove: ['1'] } });
  expect(body.manyToMany.tags.links.map(({ label }) => label)).toEqual(['seven', 't2']);
  expect((await model('post').history(1))[0].manyToMany).toEqual({
    tags: {
      added: [{ model: 'public.tag', id: '7', label: 'seven' }],
      removed: [{ model: 'public.tag', id: '1', label: 't1' }],
    },
  });
  await model('tag').change(7, { posts: [] });
  const link = await model('post_tag').add({ post_id: 1, tag_id: 1 });
  expect(await it.db.rows('SELECT tag_id FROM post_tag ORDER BY 1')).toEqual([{ tag_id: 1 }, { tag_id: 2 }]);
  expect((await model('post_tag').delete(link.body.id)).status).toBe(204);
  expect((await model('post').change(1, { tags: ['404'] })).body.errors).toEqual({
    tags: ['One of the chosen rows does not exist.'],
  });
});
