export type * from './definitions.js';
export type * from './operation.js';
export * from './define-migration.js';
export * from './operations.js';
