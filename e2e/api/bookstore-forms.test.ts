import { dataSource, seedBookstore } from '@teal/bookstore';
import { expect, test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(() => bookstoreDatabase(60), { args: BOOKSTORE_ARGS });
const orders = () => it.admin.model('sales.order');
const book = (status) =>
  it.db
    .rows(`SELECT id, price FROM book WHERE status = $1 AND price IS NOT NULL ORDER BY id`, [status])
    .then(([row]) => row);

test("every model of the example opens a new row's form and a stored one's, with each inline", async () => {
  for (const { key } of (await it.admin.ok('GET', '/sites/admin/models')).models) {
    const model = it.admin.model(key);
    expect((await model.form()).sections.length, key).toBeGreaterThan(0);
    for (const id of await model.ids({ limit: '1' })) {
      for (const name of Object.keys((await model.form(id)).inlines))
        expect((await model.get('inline', { id, at: name })).content.offset, `${key} ${name}`).toBe(0);
    }
  }
});

test('an order is added with its lines, dedications, delivery and note, and then copied', async () => {
  const { id: bookId, price } = await book('published');
  const added = await orders().save(null, {
    values: { reference: 'T-1', customer: 1, shipping: 3.95, notify: true },
    inlines: {
      lines: [
        {
          values: { book: bookId, quantity: 2 },
          inlines: { dedications: [{ values: { recipient: 'Ada', message: 'Enjoy' } }] },
        },
        { values: { book: bookId, unitPrice: '1.00' } },
      ],
      delivery: [{ values: { 'address.street': '1 Quay', 'address.city': 'Cork' } }],
      notes: [{ values: { text: 'Fragile' } }],
    },
  });
  expect(added.body.messages).toEqual([
    { level: 'info', text: 'A staff note records that the customer was told.' },
  ]);
  const contents = (id) =>
    it.db.rows(
      `SELECT l.position, l.quantity, l."unitPrice", d.recipient, v."addressCity" FROM order_line l
       LEFT JOIN dedication d ON d."lineId" = l.id LEFT JOIN delivery v ON v."orderId" = l."orderId" WHERE l."orderId" = $1 ORDER BY 1`,
      [id],
    );
  expect(await contents(added.body.id)).toEqual([
    { position: 1, quantity: 2, unitPrice: price, recipient: 'Ada', addressCity: 'Cork' },
    { position: 2, quantity: 1, unitPrice: '1.00', recipient: null, addressCity: 'Cork' },
  ]);
  const page = await orders().form(added.body.id);
  expect(page.row.values.total).toBe((2 * Number(price) + 4.95).toFixed(2));
  expect(page.inlines.notes.content.rows.map(({ values }) => values.writtenBy)).toEqual(['root', 'root']);

  const copy = await orders().save(null, { copyOf: added.body.id, values: { reference: 'T-2' } });
  expect(await contents(copy.body.id)).toEqual(await contents(added.body.id));
  expect(await it.db.value('SELECT count(*)::int FROM note WHERE "subjectId" = $1', [copy.body.id])).toBe(0);

  expect((await orders().delete(added.body.id)).status).toBe(204);
  expect(await it.db.value('SELECT count(*)::int FROM note WHERE "subjectId" = $1', [added.body.id])).toBe(0);
});

test("an order's line is named after its book, also once that is changed", async () => {
  const [first, second] = await it.db.rows(
    `SELECT id, title FROM book WHERE status = 'published' ORDER BY id`,
  );
  const lines = async (id) => (await orders().form(id)).inlines.lines.content.rows;
  const { body } = await orders().save(null, {
    values: { reference: 'T-3', customer: 1 },
    inlines: { lines: [{ values: { book: first.id, unitPrice: '1.00' } }] },
  });
  const [line] = await lines(body.id);
  expect(line.label).toBe(first.title);
  await orders().save(body.id, { inlines: { lines: [{ id: line.id, values: { book: second.id } }] } });
  expect((await lines(body.id))[0].label).toBe(second.title);
  const [seeded] = await lines(1);
  expect(seeded.label).toBe(seeded.links.book.label);
});

test('errors from the schema, decorators, hooks and constraints come together', async () => {
  const answer = await orders().save(null, {
    values: { reference: 'BK-10001', status: 'cancelled' },
    inlines: {
      lines: [
        { values: { book: (await book('withdrawn')).id } },
        {
          values: { book: (await book('published')).id, quantity: 0 },
          inlines: { dedications: [{ values: { recipient: 'A', message: 'x'.repeat(201) } }] },
        },
      ],
      delivery: [{ values: { 'address.street': '1 Quay', 'address.postcode': '#' } }],
    },
  });
  expect(answer.body.errors).toEqual({
    reference: ['Another order already has this reference.'],
    customer: ['This field is required.'],
    status: ['Choose one of: pending, paid, shipped.'],
    'lines.0.book': ['This book cannot be chosen here.'],
    'lines.1.quantity': ['This must hold: quantity > 0.'],
    'lines.1.dedications.0.recipient': ['Recipient must be longer than or equal to 2 characters.'],
    'lines.1.dedications.0.message': ['Use at most 200 characters; this has 201.'],
    'delivery.0.address.city': ['This field is required.'],
    'delivery.0.address.postcode': ['Use letters, digits, spaces and hyphens.'],
  });
});

test('an entity with a listener hears of its blank fields together with its other faults', async () => {
  const answer = await it.admin
    .model('sales.customer')
    .add({ email: 'a@example.com', city: 'x'.repeat(101) });
  expect(Object.keys(answer.body.errors).sort()).toEqual(['city', 'name']);
});

test("an author's books are rows of the link table, under the author's rights", async () => {
  const editor = await it.portal.person('editor', {
    'catalogue.author': ['change'],
    'catalogue.book': ['view'],
  });
  const authors = editor.model('catalogue.author');
  const [first] = (await authors.form(1)).inlines.credits.content.rows;
  const other = await it.db.value(
    'SELECT min(id) FROM book WHERE id NOT IN (SELECT "bookId" FROM book_author WHERE "authorId" = 1)',
  );
  const answer = await authors.save(1, {
    inlines: { credits: [{ id: first.id, delete: true }, { values: { bookId: other } }] },
  });
  expect(answer.status).toBe(200);
  const linked = await it.db.value('SELECT array_agg("bookId") FROM book_author WHERE "authorId" = 1');
  expect([linked.includes(other), linked.includes(first.values.bookId)]).toEqual([true, false]);
  expect((await authors.history(1))[0].inlines.map(({ action }) => action)).toEqual(['delete', 'add']);
});

test('a bookstore from before its forms gains their tables and columns, and keeps its rows', async () => {
  const db = await bookstoreDatabase(10);
  await db.rows(`DROP TABLE dedication, delivery, note, wish; ALTER TABLE book DROP slug, DROP cover, ADD mine int DEFAULT 7;
    ALTER TABLE order_line DROP position; UPDATE book SET title = 'Mine' WHERE id = 1`);
  await seedBookstore(dataSource, db.url, 10, () => undefined);
  expect(await db.rows('SELECT title, slug, cover, mine FROM book WHERE id = 1')).toEqual([
    { title: 'Mine', slug: '', cover: null, mine: 7 },
  ]);
  expect(
    await db.value(
      'SELECT count(*)::int FROM book, (SELECT max(position) FROM order_line) l, (SELECT count(*) FROM dedication, delivery, note, wish) n',
    ),
  ).toBe(10);
  await db.drop();
});
