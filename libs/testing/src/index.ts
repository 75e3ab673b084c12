export * from './test-database.js';
export * from './schemas.js';
export * from './certificate.js';
export * from './pgbouncer.js';
export * from './relay.js';
export * from './system-postgres.js';
