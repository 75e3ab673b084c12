export { CurrentAdmin, TealGuard, TealProtected } from './nest/teal.guard.js';
export { TealModule } from './nest/teal.module.js';
export type { TealAsyncOptions } from './nest/teal.module.js';
export type { HostAuth, HostUser, Requirement, TealOptions } from './options.js';
