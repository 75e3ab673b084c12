// JavaScript, so that the TypeScript compiler's memory does not hide the worker's own.
import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
import { EntitySchema } from 'typeorm';

const Book = new EntitySchema({
  name: 'book',
  columns: { id: { type: 'bigint', primary: true }, title: { type: 'varchar' } },
});

const Review = new EntitySchema({
  name: 'review',
  columns: {
    id: { type: 'bigint', primary: true },
    rating: { type: 'smallint' },
    flagged: { type: 'boolean' },
    body: { type: 'text' },
    createdAt: { type: 'timestamptz', name: 'created_at' },
  },
  relations: { book: { type: 'many-to-one', target: 'book', joinColumn: { name: 'book_id' } } },
});

// The same change as django-peer/bulk makes, both ways.
export default defineConfig({
  dataSource: { type: 'postgres', entities: [Book, Review] },
  models: [
    defineAdmin(Review, {
      rowLabel: ['body'],
      listDisplay: ['id', 'book', 'rating', 'flagged', 'createdAt'],
      ordering: ['-createdAt'],
      actions: [
        action.update('declared', { flagged: sql`NOT ${field('flagged')}` }),
        action('code', { run: ({ rows }) => rows.forEach((review) => (review.flagged = !review.flagged)) }),
      ],
    }),
  ],
});
