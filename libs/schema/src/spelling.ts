// How the differ decides that two definitions are the same. Applications bundle this, and their leases store its
// results, so it imports nothing from outside this library and its forms must not change.
export { expressionKey } from './sql/expressions.js';
export { canonicalType } from './sql/types.js';
export { ruleKey } from './state/rules.js';
