import {
  type AdminDefinition,
  average,
  count,
  defineAdmin,
  display,
  field,
  filters,
  html,
  min,
  sql,
  tabular,
} from 'teal-admin';
import { Author } from '../entities/author.js';
import { Book } from '../entities/book.js';
import { Font } from '../entities/font.js';
import { Publisher } from '../entities/publisher.js';
import { Review } from '../entities/review.js';
import { bookActions } from './actions.js';
import { bookForm } from './book-form.js';
import { receive } from './goods-in.js';

const books = defineAdmin(Book, {
  ...bookForm,
  app: 'catalogue',
  actions: bookActions,
  listDisplay: [
    'title',
    // The relation is unset for someone who may not view authors.
    display((book) => book.authors?.map((author) => author.name), {
      name: 'writtenBy',
      description: 'Written by',
    }),
    'publisher',
    'status',
    display('price', { emptyValue: 'not set' }),
    'pages',
    display('readingHours', { description: 'Hours', type: 'integer', ordering: 'pages' }),
    'inStock',
    display('reviewCount', { description: 'Reviews' }),
    'rating',
    'publishedOn',
  ],
  listSelectRelated: ['authors'],
  pageAnnotations: { reviewCount: count('reviews'), rating: average('reviews.rating') },
  listFilter: [
    'status',
    'publisher',
    'authors',
    'inStock',
    filters.range('price'),
    filters.custom('length', {
      choices: [
        { value: 'short', label: 'Under 200 pages', where: { pages__lt: 200 } },
        { value: 'long', label: 'Over 600 pages', where: { pages__gt: 600 } },
      ],
    }),
  ],
  searchFields: ['title', '=isbn', 'authors.name'],
  getSearchResults: ({ term, found }) => ({ $or: [found, { subjects__has: term.toLowerCase() }] }),
  searchHelpText: 'A subject such as "travel" finds its books too.',
  dateHierarchy: 'createdAt',
  ordering: ['-createdAt'],
  listEditable: ['status', 'price', 'inStock'],
  pages: { 'goods-in': { title: 'Goods in', component: './ui/goods-in.tsx', permissions: ['change'] } },
  endpoints: { receive },
});

const reviews = defineAdmin(Review, {
  app: 'catalogue',
  listDisplay: [
    'headline',
    'book',
    display((review) => html`<span title="${review.rating} of 5">${'★'.repeat(review.rating)}</span>`, {
      name: 'stars',
      ordering: '-rating',
      className: 'stars',
    }),
    'customer',
    'flagged',
    'createdAt',
  ],
  widgets: { rating: './ui/stars.tsx#StarsWidget' },
  cards: { latest: { title: 'Latest reviews', component: './ui/latest-reviews.tsx' } },
  sortableBy: ['stars', 'createdAt'],
  listFilter: [
    'flagged',
    filters.allValues('rating'),
    'createdAt',
    filters.field('book.status', { title: 'Book is' }),
  ],
  searchFields: ['headline', '@body', 'book.isbn__exact'],
  showFacets: 'always',
  showFullResultCount: false,
  dateHierarchy: 'createdAt',
  dateHierarchyChoices: 'calendar',
  // A regular expression reads every row of the largest table.
  lookupAllowed: ({ lookup }) => !lookup.endsWith('regex'),
  // Flagged reviews wait for a superuser; for everyone else they do not exist.
  getQueryset: ({ user }) => (user.superuser ? {} : { flagged__exact: false }),
  async deleteQueryset({ rows, remove, message }) {
    await remove();
    if (rows.some(({ flagged }) => !flagged))
      message('Reviews that nobody had flagged are in the trash too.', 'warning');
  },
});

const authors = defineAdmin(Author, {
  app: 'catalogue',
  listDisplay: [
    '$label',
    display((author) => author.email && html`<a href="mailto:${author.email}">${author.email}</a>`, {
      name: 'contact',
      ordering: 'email',
    }),
    'country',
    display('bornInDecade', { description: 'Born', ordering: 'bornOn' }),
    display(sql`date_part('year', age(${field('bornOn')}))`, { name: 'age', type: 'integer' }),
    'titles',
    'debut',
  ],
  pageAnnotations: {
    titles: count('books'),
    debut: min('books.publishedOn', { status__exact: 'published' }),
  },
  listFilter: [filters.allValues('country'), filters.empty('email'), filters.relatedOnly('books.font')],
  emptyValueDisplay: 'unknown',
  listCount: 'exact',
  inlines: [tabular('book_author', { name: 'credits', extra: 1 })],
  // A new author's next step is a first book.
  responseAdd: ({ id, message, urls }) => {
    message('Now add a book of theirs.');
    return urls.add(Book, { authors: [id] });
  },
});

export const catalogue: AdminDefinition[] = [
  books,
  reviews,
  authors,
  defineAdmin([Publisher, Font], { app: 'catalogue', ordering: ['name'], preserveFilters: false }),
];
