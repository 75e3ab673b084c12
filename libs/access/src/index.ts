export * from './access.js';
export * from './actor.js';
export * from './row-filter.js';
