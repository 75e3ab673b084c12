import { expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(`
  CREATE TABLE shelf (id serial PRIMARY KEY, name text NOT NULL);
  INSERT INTO shelf (name) VALUES ('Top'), ('Bottom');
  CREATE TABLE item (
    id serial PRIMARY KEY, name text NOT NULL, email text, stock int NOT NULL DEFAULT 0 CHECK (stock >= 0),
    shelf_id int REFERENCES shelf ON DELETE SET NULL, low int, high int, booked int4range, slot int,
    CHECK (low <= high), EXCLUDE USING gist (booked WITH &&), UNIQUE (slot) DEFERRABLE INITIALLY DEFERRED);
  CREATE UNIQUE INDEX ON item (lower(email));
  COMMENT ON COLUMN item.stock IS 'Pieces on the shelf';
  INSERT INTO item (name, email, booked, slot, shelf_id) VALUES ('First', 'private@example.com', '[1,5)', 1, 1);
  CREATE FUNCTION guard() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF NEW.name = 'forbidden' THEN RAISE 'That name is reserved.' USING DETAIL = 'hidden detail'; END IF;
    IF NEW.name = 'swallowed' THEN RETURN NULL; END IF;
    IF NEW.name = 'shout' THEN NEW.name = 'SHOUT'; NEW.high = 99; END IF;
    RETURN NEW; END $$;
  CREATE TRIGGER guard BEFORE UPDATE ON item FOR EACH ROW EXECUTE FUNCTION guard();
  CREATE TABLE part (id serial PRIMARY KEY, item_id int NOT NULL REFERENCES item ON DELETE CASCADE, name text);
  CREATE TABLE screw (part_id int REFERENCES part ON DELETE CASCADE);
  CREATE TABLE region (country text, code text, name text NOT NULL, PRIMARY KEY (country, code));
  INSERT INTO region VALUES ('DE', 'BY', 'Bavaria'), ('CH', 'BY', 'Elsewhere');
  CREATE TABLE town (id serial PRIMARY KEY, country text, region_code text, FOREIGN KEY (country, region_code) REFERENCES region);
  CREATE TABLE parent (id int PRIMARY KEY, note text);
  CREATE TABLE heir () INHERITS (parent);
  INSERT INTO parent VALUES (1, 'a'); INSERT INTO heir VALUES (1, 'b');
  CREATE TABLE essay (id serial PRIMARY KEY, body text);
  INSERT INTO essay (body) SELECT repeat(chr(96 + n), 20000) FROM generate_series(1, 3) n;
  CREATE TABLE empty_one ();
  CREATE VIEW broken AS SELECT 1 / (id - id) AS ratio FROM shelf;`);

const items = () => it.admin.model('public.item');
const state = () =>
  it.db.rows(
    'SELECT (SELECT json_agg(item ORDER BY id) FROM item) AS items, (SELECT count(*) FROM teal.audit_entry) AS entries',
  );

test.each([
  [{ name: null }, { name: ['This field is required.'] }],
  [{ email: 'PRIVATE@example.com' }, { email: ['Another item already has this email.'] }],
  [{ slot: 1 }, { slot: ['Another item already has this slot.'] }],
  [{ stock: -1 }, { stock: ['This must hold: stock >= 0.'] }],
  [
    { low: 5, high: 1 },
    { low: ['This must hold: low <= high.'], high: ['This must hold: low <= high.'] },
  ],
  [{ shelf_id: 404 }, { shelf_id: ['This shelf does not exist.'] }],
  [{ booked: '[2,3)' }, { booked: ['This booked conflicts with another item.'] }],
  [
    { stock: 'many', booked: 'soon', colour: 'red' },
    {
      stock: ['Enter a whole number.'],
      booked: ['Enter a valid int4range.'],
      colour: ['There is no such field.'],
    },
  ],
])('%j is refused on its fields, quotes no row and changes nothing', async (values, errors) => {
  const before = await state();
  const { status, headers, body } = await items().add({ name: 'New', ...values });
  expect([status, headers.get('content-type'), body.errors]).toEqual([
    422,
    'application/problem+json; charset=utf-8',
    errors,
  ]);
  expect(JSON.stringify(body) + it.portal.main.stderr).not.toContain('private@');
  expect(await state()).toEqual(before);
});

test("a trigger's refusal is shown without its detail, and its changes reach the history", async () => {
  expect((await items().change(1, { name: 'forbidden' })).body.errors).toEqual({
    __all__: ['That name is reserved.'],
  });
  expect((await items().change(1, { name: 'swallowed' })).body.detail).toContain(
    'kept this change from being made',
  );
  await items().change(1, { name: 'shout' });
  expect((await items().history(1)).map(({ changes }) => changes)).toEqual([
    { name: { from: 'First', to: 'SHOUT' }, high: { from: null, to: 99 } },
  ]);
});

test('a change whose audit entry cannot be written is not made', async () => {
  await it.db.rows(`ALTER TABLE teal.audit_entry ADD CONSTRAINT full_disk CHECK (row_label <> 'Unrecorded')`);
  expect((await items().add({ name: 'Unrecorded' })).status).toBeGreaterThanOrEqual(400);
  expect(await it.db.rows(`SELECT FROM item WHERE name = 'Unrecorded'`)).toEqual([]);
});

test('two people who change different fields both win; on the same field the second gets a conflict', async () => {
  const { id } = (await items().add({ name: 'Shared' })).body;
  await it.db.rows('UPDATE item SET stock = 7 WHERE id = $1', [id]);
  expect((await items().change(id, { name: 'Mine' }, { name: 'Shared' })).body.values).toMatchObject({
    name: 'Mine',
    stock: 7,
  });
  expect(
    (await items().change(id, { stock: 1, name: 'Lost' }, { stock: 0, name: 'Mine' })).body,
  ).toMatchObject({ status: 409, conflicts: { stock: 7 } });
  const racers = await Promise.all(
    [1, 2, 3, 4, 5].map((stock) => items().change(id, { stock }, { stock: 7 })),
  );
  expect(racers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409]);
  expect(await it.db.value('SELECT name FROM item WHERE id = $1', [id])).toBe('Mine');
});

test('saving what is already there writes nothing, and a key cannot be changed', async () => {
  const { id, values } = (await items().add({ name: 'Same' })).body;
  const version = await it.db.value('SELECT xmin::text FROM item WHERE id = $1', [id]);
  expect((await items().change(id, values)).status).toBe(200);
  expect(await it.db.value('SELECT xmin::text FROM item WHERE id = $1', [id])).toBe(version);
  expect(await items().history(id)).toHaveLength(1);
  expect((await items().change(id, { id: 999 })).body.errors).toEqual({
    id: ["A row's key cannot be changed."],
  });
});

test('a write that repeats its Idempotency-Key gets the first answer', async () => {
  const key = { 'idempotency-key': 'once' };
  const answers = await Promise.all([1, 2, 3].map(() => items().add({ name: 'Once' }, key)));
  expect(answers.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([201, answers[0].body]));
  expect(await it.db.rows(`SELECT FROM item WHERE name = 'Once'`)).toHaveLength(1);
  expect((await items().add({ name: 'Twice' }, key)).body).toMatchObject({
    status: 422,
    detail: expect.stringContaining('different request'),
    keyUsed: true,
  });
});

test('the delete preview follows cascades to any depth, and names what is set to NULL', async () => {
  const { id } = (await items().add({ name: 'Machine' })).body;
  await it.db.rows(
    `WITH parts AS (INSERT INTO part (item_id, name) SELECT $1, 'Gear ' || n FROM generate_series(1, 7) n RETURNING id) INSERT INTO screw SELECT id FROM parts, generate_series(1, 2)`,
    [id],
  );
  expect(await items().get(`rows/${id}/delete-preview`)).toMatchObject({
    label: 'Machine',
    allowed: true,
    dependants: [
      { effect: 'delete', labelPlural: 'Parts', depth: 1, count: 7, more: false, examples: { length: 5 } },
      { effect: 'delete', labelPlural: 'Screws', depth: 2, count: 14 },
    ],
  });
  await it.db.rows('INSERT INTO part (item_id) SELECT $1 FROM generate_series(1, 10000)', [id]);
  expect((await items().get(`rows/${id}/delete-preview`)).dependants[0]).toMatchObject({
    count: 10_000,
    more: true,
  });
  expect((await it.admin.model('public.shelf').get('rows/1/delete-preview')).dependants).toMatchObject([
    { effect: 'set-null', field: 'Shelf', count: 1 },
  ]);
  await it.db.rows('DELETE FROM part WHERE name IS NULL');
  expect((await items().delete(id)).status).toBe(204);
  expect(await it.db.rows('SELECT FROM screw')).toEqual([]);
  expect((await items().delete(id)).status).toBe(404);
});

test('a composite foreign key is picked, linked and followed back', async () => {
  const towns = it.admin.model('public.town');
  const { choices } = await towns.get('choices', { field: 'region_code', q: 'bav' });
  expect(choices).toMatchObject([{ label: 'Bavaria', values: { country: 'DE', region_code: 'BY' } }]);
  const { body } = await towns.add(choices[0].values);
  expect(body.links).toEqual({ region_code: { model: 'public.region', id: 'DE~BY', label: 'Bavaria' } });
  expect((await it.admin.model('public.region').row('DE~BY')).related).toEqual([
    { label: 'Towns', model: 'public.town', filter: { country__exact: 'DE', region_code__exact: 'BY' } },
  ]);
});

test('a key that two inheriting tables share edits neither row', async () => {
  expect((await it.admin.model('public.parent').change(1, { note: 'x' })).status).toBe(409);
  expect(await it.db.rows('SELECT note FROM parent ORDER BY 1')).toEqual([{ note: 'a' }, { note: 'b' }]);
});

test('a list cuts long text and says so, and still pages by it', async () => {
  const essays = it.admin.model('public.essay');
  const first = await essays.list({ o: 'body', limit: '2' });
  expect(first.rows[0]).toMatchObject({ values: { body: 'a'.repeat(200) }, cut: ['body'] });
  expect(await essays.ids({ o: 'body', limit: '2', cursor: first.next })).toEqual(['3']);
  expect((await essays.row(1)).values.body).toHaveLength(20_000);
});

test.each([
  [{ name: 'x' }, 'A filter names its lookup'],
  [{ colour__exact: 'x' }, 'no field "colour"'],
  [{ name__near: 'x' }, 'Use one of these lookups'],
  [{ stock__gt: 'many' }, 'Enter a whole number'],
  [{ stock__range: '1' }, 'Give two values'],
  [{ booked__exact: 'soon' }, 'does not fit'],
  [{ o: 'colour' }, 'no field "colour"'],
  [{ o: 'parts.name' }, 'one value for each row'],
  [{ limit: '0' }, 'from 1 to 1000'],
  [{ cursor: 'junk' }, 'Start from the first page'],
  [{ q: 'a\0' }, 'NUL'],
])('the list parameter %j is a 400 that names the cause', async (parameters, cause) => {
  expect((await items().attempt('rows', parameters)).body).toMatchObject({
    status: 400,
    detail: expect.stringContaining(cause),
  });
});

test('a malformed body or id is a problem document', async () => {
  const post = (body, type = 'application/json') =>
    fetch(`${it.portal.url}api/v1${items().path}/rows`, {
      method: 'POST',
      body,
      headers: { ...it.admin.headers, 'content-type': type },
    });
  const answers = await Promise.all([
    post('{"values":'),
    post('[]'),
    post('{"values":[]}'),
    post('{"values":{},"extra":1}'),
    post('values=1', 'application/x-www-form-urlencoded'),
    post('{"values":{}}', 'text/plain'),
  ]);
  expect(await Promise.all(answers.map(async (answer) => (await answer.json()).status))).toEqual([
    400, 400, 422, 422, 415, 415,
  ]);
  for (const id of ['abc', '99999999999999999999', '1~2', '%00', '_ZZ']) {
    expect([
      (await items().attempt(`rows/${id}`)).status,
      (await items().attempt(`rows/${id}/history`)).status,
    ]).toEqual([404, 404]);
  }
  expect((await items().attempt('rows/%E0%A4%A')).body.status).toBe(400);
});

test('a table that Teal cannot handle does not stop the others', async () => {
  expect(it.portal.main.stderr).toContain('public.empty_one: It has no columns');
  expect((await it.admin.model('public.broken').attempt('rows')).body).toMatchObject({
    status: 409,
    detail: expect.stringContaining('22012'),
  });
  expect(await it.admin.model('public.shelf').ids()).toEqual(['2', '1']);
});

test('a model is described with readable names, comments as help, defaults and pickers', async () => {
  const { label, labelPlural, fields, list } = await items().describe();
  expect([label, labelPlural]).toEqual(['Item', 'Items']);
  expect(fields.find(({ name }) => name === 'stock')).toMatchObject({
    help: 'Pieces on the shelf',
    required: false,
    default: { value: 0 },
  });
  expect(fields.find(({ name }) => name === 'shelf_id')).toMatchObject({
    label: 'Shelf',
    target: 'public.shelf',
    nullable: true,
  });
  expect(list.search).toEqual(['Name', 'Email', 'ID']);
  expect(list.filters.filter(({ suggested }) => suggested).map(({ path }) => path)).toEqual(['shelf_id']);
  expect(list.columns.filter(({ opensRow }) => opensRow).map(({ name }) => name)).toEqual(['name']);
});
