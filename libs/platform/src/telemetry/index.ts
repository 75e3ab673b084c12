export * from './metrics.js';
export * from './start.js';
export * from './traces.js';
