import { DataSource } from 'typeorm';
import { Author } from './entities/author.js';
import { Book } from './entities/book.js';
import { Customer } from './entities/customer.js';
import { Font } from './entities/font.js';
import { Order } from './entities/order.js';
import { OrderLine } from './entities/order-line.js';
import { Publisher } from './entities/publisher.js';
import { Review } from './entities/review.js';

/** It names no server: `--database`, `DATABASE_URL` or the embedded PostgreSQL supplies one. */
export const dataSource: DataSource = new DataSource({
  type: 'postgres',
  entities: [Author, Book, Customer, Font, Order, OrderLine, Publisher, Review],
});
