export * from './finding.js';
export * from './lint.js';
