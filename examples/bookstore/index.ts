export { default as config } from './admin.config.js';
export { dataSource } from './data-source.js';
export { seedBookstore } from './seed/seed-bookstore.js';
