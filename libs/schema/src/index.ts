export * from './files/migration.js';
export * from './plan/plan.js';
export * from './state/state.js';
