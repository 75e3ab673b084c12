import { endpoint, ValidationError } from 'teal-admin';
import { Book } from '../entities/book.js';

/** For the page in `ui/goods-in.tsx`, and for a scanner with an API token. */
export const receive = endpoint.post({
  input: { isbn: { required: true } },
  async handle({ input, data, message }) {
    const isbn = input.isbn.replace(/[-\s]/g, '');
    const [book] = (await data.list(Book, { isbn__exact: isbn, columns: ['inStock'] })).rows;
    if (!book?.id) throw new ValidationError({ isbn: 'No book has this ISBN.' });
    if (book.values.inStock) {
      message(`“${book.label}” is in stock already.`);
    } else {
      await data.change(Book, book.id, { inStock: true }, { message: 'Received at goods in.' });
      message(`“${book.label}” is back in stock.`, 'success');
    }
    return { id: book.id };
  },
});
