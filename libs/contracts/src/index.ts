export * from './route.js';
export * from './routes.js';
export * from './openapi.js';
export type * from './types.js';
export type * from './job-types.js';
export type * from './transfer-types.js';
export type * from './rollout-routes.js';
export type * from './audit-routes.js';
export { listParameterNames } from './schemas/rows.js';
