import { type Action, action, field, sql } from 'teal-admin';
import type { Book } from '../entities/book.js';

/** A price is a string, so that it stays exact. */
const toCents = (price: string): number => Math.round(Number(price) * 100);

export const bookActions: Action<Book>[] = [
  action.update(
    'withdraw',
    { status: 'withdrawn', inStock: false },
    { description: 'Withdraw from sale', destructive: true },
  ),

  action('raisePrice', {
    description: 'Raise the price by 1',
    hasPermission: ({ user }) => user.superuser,
    undoable: true,
    run({ rows, skip }) {
      for (const book of rows) {
        if (book.price === null) skip(book, 'It has no price yet.');
        else book.price = ((toCents(book.price) + 100) / 100).toFixed(2);
      }
    },
  }),

  action.update(
    'discount',
    ({ params }) => ({ price: sql`${field('price')} * ${100 - params.percent} / 100` }),
    {
      description: 'Lower the price',
      help: 'A book with no price stays as it is.',
      hasPermission: ({ user }) => user.superuser,
      params: { percent: { type: 'integer', required: true, initial: 10, label: 'By how many percent' } },
      validate: ({ params: { percent } }) => (percent < 1 || percent > 90) && { percent: 'Give 1 to 90.' },
      message: ({ done, params }) => `${params.percent}% off: ${done.toLocaleString('en')} in all.`,
    },
  ),

  action('priceList', {
    description: 'Make a price list',
    permissions: ['view'],
    confirm: false,
    file: { name: 'prices.txt', type: 'text/plain; charset=utf-8', header: 'Price list\n\n' },
    run({ rows, write }) {
      for (const { isbn, title, price } of rows) write(`${isbn}  ${(price ?? '–').padStart(9)}  ${title}\n`);
    },
  }),
];
