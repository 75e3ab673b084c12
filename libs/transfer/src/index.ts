export * from './export/export-job.js';
export * from './export/export-now.js';
export * from './export/list-export.js';
export * from './import/import-job.js';
export * from './import/imports.js';
export type { Inspection } from './import/inspect-file.js';
export { dropResults } from './import/store/results.js';
export { dropExpiredImports, type Upload } from './import/store/uploads.js';
