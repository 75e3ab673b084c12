export * from './test-database.js';
export * from './schemas.js';
