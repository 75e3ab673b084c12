import { expect, test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { exported, FORMATS, ImportClient } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(() => bookstoreDatabase(30), { args: BOOKSTORE_ARGS });

async function imported(model: string, content: string, key?: string[]) {
  const upload = await ImportClient.upload(it.admin, model, content, { key });
  const [dry, real] = [await upload.run(true), await upload.run()];
  expect(real.counts).toEqual(dry.counts);
  return real.rows;
}

test.each(FORMATS)('no model of the example finds anything to change in its own %s', async (format) => {
  const { models } = await it.admin.ok('GET', '/sites/admin/models');
  expect(models.length).toBeGreaterThan(0);
  for (const { key } of models) {
    const upload = await ImportClient.upload(it.admin, key, await exported(it.admin, key, { format }));
    const { counts, rows, ended } = await upload.run(true);
    expect(
      rows.find(({ outcome }) => outcome !== 'unchanged'),
      key,
    ).toBeUndefined();
    expect(counts.unchanged, key).toBe(ended.total);
  }
});

test("a book's validators judge it, and its version and authors are kept up", async () => {
  const { isbn, version } = (await it.db.rows('SELECT isbn, version FROM book WHERE id = 1'))[0]!;
  const rows = await imported(
    'catalogue.book',
    `ISBN,Title,Pages,Publisher,Status,Authors\n9999999999991,New,10,1,Draft,"1, 2"\n999-9,Dashed,10,1,draft,\n9999999999992,Free,10,1,published,\n`,
  );
  expect(rows.map(({ outcome, errors }) => errors[0]?.message ?? outcome)).toEqual([
    ...['added', 'Leave out the hyphens and spaces.', 'Price: Set a price before you publish the book.'],
  ]);
  expect(
    await it.db.value(
      'SELECT array_agg("authorId" ORDER BY "authorId") FROM book_author WHERE "bookId" = $1',
      [rows[0]!.id],
    ),
  ).toEqual([1, 2]);
  await imported('catalogue.book', `isbn,pages\n${isbn},7777\n`, ['isbn']);
  expect(await it.db.rows('SELECT pages, version FROM book WHERE id = 1')).toEqual([
    { pages: 7777, version: Number(version) + 1 },
  ]);
});

test("an entity's listeners and transformers run", async () => {
  await imported('sales.customer', 'name,email\nUna,UNA@Example.com\n');
  await imported('sales.order', 'reference;Customer email;shipping\nIMPORTED-1;una@example.com;4,95\n');
  expect(
    await it.db.rows(
      `SELECT email, "shippingCents" FROM "order" JOIN customer c ON c.id = "customerId" WHERE reference = 'IMPORTED-1'`,
    ),
  ).toEqual([{ email: 'una@example.com', shippingCents: 495 }]);
});
