export * from './write-context.js';
export * from './save/add-row.js';
export * from './save/change-row.js';
export * from './delete/delete-row.js';
export * from './idempotency.js';
export * from './constraint-errors.js';
export * from './delete/restore-row.js';
