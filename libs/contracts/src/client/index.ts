export { ApiError } from './api-error.js';
export type { CallInput, CallOptions, CallOutput, QueryValue } from './calls.js';
export { createClient } from './client.js';
export type { Client, RouteMethods } from './client.js';
export type { ClientOptions } from './send.js';
export type { Job } from '../job-types.js';
export type { Problem, RouteName, Row, RowDetail, Wire } from '../types.js';
