export { defineAdmin } from './define-admin.js';
export type { AdminDefinition, AdminOptions, EntityClass, EntitySchemaOf, TableRow } from './define-admin.js';
export { defineConfig } from './define-config.js';
export type { Config } from './define-config.js';
export type { AdminRequest, AdminUser, PerRequest, RowRequest } from './request.js';
export type { FieldName, FieldPath } from './paths.js';
export type { FilterValue, RowFilter } from './row-filter.js';
