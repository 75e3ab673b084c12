import { expect, test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(() => bookstoreDatabase(60), { args: BOOKSTORE_ARGS });

test('every list of the example works with each of its sorts, facets and dates', async () => {
  const { models } = await it.admin.ok('GET', '/sites/admin/models');
  expect(models).toHaveLength(11);
  for (const { key } of models) {
    const model = it.admin.model(key);
    const { columns, filters, dateHierarchy } = (await model.describe()).list;
    for (const { sort } of columns.filter((column) => column.sort))
      expect((await model.list({ o: sort, limit: '3' })).rows, sort).toHaveLength(3);
    for (const { path } of filters.filter(({ kind }) => kind !== 'range' && kind !== 'text'))
      expect((await model.get('facets', { facet: path })).timedOut).toBe(false);
    if (dateHierarchy) expect((await model.get('dates')).choices.length).toBeGreaterThan(0);
  }
});

test("a column shows an entity's getter, its method, and its relations as entities", async () => {
  const [book] = (await it.admin.model('catalogue.book').list({ id__exact: '5' })).rows;
  const names = await it.db.rows(
    'SELECT name FROM author JOIN book_author ON "authorId" = id WHERE "bookId" = 5',
  );
  expect(book.values.readingHours).toBe(
    await it.db.value('SELECT round(pages / 35.0)::int FROM book WHERE id = 5'),
  );
  expect(book.values.writtenBy.split(', ').sort()).toEqual(names.map(({ name }) => name).sort());
  const [author] = (await it.admin.model('catalogue.author').list({ id__exact: '1' })).rows;
  expect(author.values.bornInDecade).toBe(
    await it.db.value(`SELECT extract(decade FROM "bornOn") || '0s' FROM author WHERE id = 1`),
  );
});

test('a soft-deleted row is in the trash, out of the figures, and can be restored by whoever may delete', async () => {
  const reviews = it.admin.model('catalogue.review');
  const [{ id, book }] = await it.db.rows(
    'SELECT id, "bookId" AS book FROM review WHERE NOT flagged LIMIT 1',
  );
  const reviewCount = async () =>
    (await it.admin.model('catalogue.book').list({ id__exact: book })).rows[0].values.reviewCount;
  const restore = (client) => client.send('POST', `${reviews.path}/rows/${id}/restore`);
  const before = await reviewCount();
  expect((await restore(it.admin)).status).toBe(404);
  await reviews.delete(id);
  expect([await reviews.ids({ trash: 'true' }), await reviewCount()]).toEqual([[id], before - 1]);

  const reader = await it.portal.person('reader', { 'catalogue.review': ['view', 'change'] });
  expect([
    (await reader.model('catalogue.review').attempt('rows', { trash: 'true' })).status,
    (await restore(reader)).status,
  ]).toEqual([403, 403]);
  expect((await restore(it.admin)).body.values.deletedAt).toBeNull();
  expect([await reviews.ids({ trash: 'true' }), await reviewCount()]).toEqual([[], before]);
  expect((await reviews.history(id)).map(({ action }) => action)).toEqual(['restore', 'delete']);
});
