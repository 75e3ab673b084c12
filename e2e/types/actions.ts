// Compiled by `npm run typecheck`: each line under a directive must be refused, and all the others accepted.
import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';

class Publisher {
  id!: number;
}

class Book {
  id!: string;
  pages!: number;
  price!: string | null;
  status!: 'draft' | 'published';
  publishedAt!: Date | null;
  publisher!: Publisher;
}

defineAdmin(Book, {
  actions: [
    'delete',
    action.update('publish', { status: 'published', publishedAt: sql`now()`, publisher: 7 }),
    action.update('grow', { pages: sql`${field('pages')} + 1` }, { rateLimit: 10 }),
    action.update('reprice', ({ params }) => ({ price: params.price }), {
      params: { price: { type: 'decimal' } },
    }),
    action('addPages', {
      params: { pages: { type: 'integer', required: true }, note: {} },
      hasPermission: ({ row }) => row?.status !== 'draft',
      validate: ({ params }) => params.pages > 100 && { pages: 'Give at most 100.' },
      message: ({ done, params }) => `${done * params.pages} pages were added.`,
      run({ rows, params, skip }) {
        for (const book of rows) {
          if (params.note === null) skip(book, book.status);
          book.pages += params.pages;
        }
      },
    }),
  ],
});

defineAdmin(Book, {
  actions: ({ user }) => (user.superuser ? [action.update('publish', { status: 'published' })] : null),
  disabledActions: ['update'],
  actionsOnBottom: true,
});

defineAdmin('public.book', {
  actions: [
    action.update('publish', { status: 'published' }),
    action('grow', { run: ({ rows }) => rows.forEach((row) => (row.pages = Number(row.pages) + 1)) }),
  ],
});

defineConfig({
  actions: [action.update('archive', { archived: true })],
  disabledActions: ['delete'],
  defaults: { actionsSelectionCounter: false },
});

const forBooks = action<Book>('touch', { run: ({ rows }) => rows.length });

defineAdmin(Book, {
  actions: [
    forBooks,
    // @ts-expect-error: no such field
    action.update('a', { titel: 'x' }),
    // @ts-expect-error: not one of its values
    action.update('b', { status: 'sold' }),
    // @ts-expect-error: it has nothing to run
    action('c', { description: 'Nothing' }),
    // @ts-expect-error: a list of rights
    action('d', { permissions: 'change', run: () => undefined }),
    // @ts-expect-error: no such parameter
    action('e', { params: { pages: { type: 'integer' } }, run: ({ params }) => params.page === 1 }),
    // @ts-expect-error: a parameter that is not required may be null
    action('f', { params: { pages: { type: 'integer' } }, run: ({ params }) => params.pages + 1 }),
    // @ts-expect-error: no such property
    action('g', { run: ({ rows }) => rows.map((book) => book.titel === '') }),
  ],
});

// @ts-expect-error: the action is for another model
defineAdmin(Publisher, { actions: [forBooks] });
