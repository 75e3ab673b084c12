import { DataSource } from 'typeorm';
import { Author } from './entities/author.js';
import { Book } from './entities/book.js';
import { Customer } from './entities/customer.js';
import { Dedication } from './entities/dedication.js';
import { Delivery } from './entities/delivery.js';
import { Font } from './entities/font.js';
import { Note } from './entities/note.js';
import { OrderLine } from './entities/order-line.js';
import { Order } from './entities/order.js';
import { Publisher } from './entities/publisher.js';
import { Review } from './entities/review.js';

/** It names no server: `--database`, `DATABASE_URL` or the embedded PostgreSQL supplies one. */
export const dataSource: DataSource = new DataSource({
  type: 'postgres',
  entities: [Author, Book, Customer, Dedication, Delivery, Font, Note, Order, OrderLine, Publisher, Review],
});
