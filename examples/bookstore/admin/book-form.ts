import { type AdminOptions, display, html, tabular } from 'teal-admin';
import { z } from 'zod';
import { Book } from '../entities/book.js';
import { Review } from '../entities/review.js';

export const bookForm: AdminOptions<Book, 'reviewCount' | 'rating'> = {
  fieldsets: [
    { fields: [['title', 'slug'], ['isbn', 'publisher'], 'authors'] },
    {
      title: 'Sale',
      fields: [
        ['status', 'price'],
        ['publishedOn', 'inStock'],
      ],
    },
    {
      title: 'In the shop',
      description: html`What customers see on the book's page. Keep the description to <b>one paragraph</b>.`,
      classes: ['wide'],
      fields: ['description', 'subjects', 'cover'],
    },
    { title: 'Print', fields: [['pages', display('readingHours', { type: 'integer' })], 'font', 'printing'] },
    {
      title: 'Record',
      classes: ['collapse'],
      fields: [
        ['id', 'version', 'rating'],
        ['createdAt', 'updatedAt'],
      ],
    },
  ],
  readonlyFields: ({ user }) => (user.superuser ? [] : ['price']),
  prepopulatedFields: { slug: ['title'] },
  filterHorizontal: ['authors'],
  radioFields: { font: 'vertical' },
  formfieldOverrides: {
    types: { text: { rows: 4 } },
    fields: {
      slug: { help: "The end of the book's address in the shop." },
      isbn: { validate: z.string().regex(/^[^-\s]*$/, 'Leave out the hyphens and spaces.') },
      cover: { widget: 'image', maxBytes: 5 * 1024 * 1024 },
    },
  },
  validate: ({ row, changed }) =>
    changed.includes('status') &&
    row.status === 'published' &&
    row.price === null && { price: 'Set a price before you publish the book.' },
  inlines: [
    tabular(Review, {
      fkName: 'book',
      fields: ['headline', 'rating', 'customer', 'flagged'],
      readonlyFields: ({ row }) => (row ? ['customer'] : []),
      perPage: 10,
      copy: false,
      canDelete: ({ user }) => user.superuser,
      showChangeLink: true,
    }),
  ],
  saveOnTop: true,
  saveAs: true,
  saveAsContinue: false,
  viewOnSite: ({ row }) =>
    row.status === 'published' ? `https://bookstore.example/books/${row.slug || row.isbn}` : null,
  responseChange: ({ row, message }) => {
    if (row.status === 'published' && !row.inStock)
      message('The shop lists this book as sold out.', 'warning');
  },
};
