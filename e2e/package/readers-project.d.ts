// What the manual's examples take for granted in the reader's own project.

declare const Book: typeof import('../../examples/bookstore/entities/book.js').Book;
declare const Order: typeof import('../../examples/bookstore/entities/order.js').Order;
declare const OrderLine: typeof import('../../examples/bookstore/entities/order-line.js').OrderLine;
declare const Dedication: typeof import('../../examples/bookstore/entities/dedication.js').Dedication;
declare class Notice {
  id: number;
  text: string;
}
declare class Invoice {
  id: number;
  status: 'open' | 'paid';
}

declare const dataSource: import('typeorm').DataSource;
declare const billingDataSource: import('typeorm').DataSource;
declare function run(): Promise<void>;

declare module '*/book.entity' {
  export const Book: typeof import('../../examples/bookstore/entities/book.js').Book;
}
declare module '*/data-source' {
  export const dataSource: import('typeorm').DataSource;
}
