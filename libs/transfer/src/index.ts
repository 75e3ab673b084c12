export * from './export/export-job.js';
export * from './export/export-now.js';
export * from './export/list-export.js';
