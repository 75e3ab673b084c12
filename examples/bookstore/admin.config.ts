import { defineAdmin, defineConfig } from 'teal-admin';
import { dataSource } from './data-source.js';
import { Author } from './entities/author.js';
import { Book } from './entities/book.js';
import { Customer } from './entities/customer.js';
import { Font } from './entities/font.js';
import { Order } from './entities/order.js';
import { OrderLine } from './entities/order-line.js';
import { Publisher } from './entities/publisher.js';
import { Review } from './entities/review.js';

const books = defineAdmin(Book, {
  app: 'catalogue',
  listDisplay: ['title', 'publisher', 'status', 'price', 'pages', 'inStock', 'publishedOn'],
  listFilter: ['status', 'publisher', 'authors', 'inStock', 'publishedOn'],
  searchFields: ['title', '=isbn', 'authors.name'],
  ordering: ['-createdAt'],
  readonlyFields: ({ user }) => (user.superuser ? [] : ['price']),
});

const reviews = defineAdmin(Review, {
  app: 'catalogue',
  listDisplay: ['headline', 'book', 'rating', 'customer', 'flagged', 'createdAt'],
  // Flagged reviews wait for a superuser; for everyone else they do not exist.
  getQueryset: ({ user }) => (user.superuser ? {} : { flagged__exact: false }),
});

const orders = defineAdmin(Order, {
  app: 'sales',
  listDisplay: ['reference', 'customer', 'customer.email', 'status', 'shipping', 'placedAt'],
  searchFields: ['^reference', 'customer.name', 'customer.email'],
  listPerPage: 50,
  hasDeletePermission: ({ row }) => row?.status !== 'shipped',
});

export default defineConfig({
  dataSource,
  siteHeader: 'Bookstore',
  models: [
    books,
    reviews,
    defineAdmin(Author, { app: 'catalogue' }),
    defineAdmin(Publisher, { app: 'catalogue', ordering: ['name'] }),
    defineAdmin(Font, { app: 'catalogue', ordering: ['name'] }),
    orders,
    defineAdmin(OrderLine, { app: 'sales' }),
    defineAdmin(Customer, { app: 'sales' }),
  ],
});
