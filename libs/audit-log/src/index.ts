export * from './entry.js';
export * from './record.js';
export * from './read-entries.js';
export * from './job-entries.js';
