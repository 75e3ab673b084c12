export * from './account.js';
export * from './people.js';
export * from './grants.js';
export * from './sessions.js';
export * from './tokens.js';
export * from './first-user.js';
export { verifyPassword } from './passwords.js';
export * from './rollout-right.js';
