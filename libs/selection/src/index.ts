export * from './condition.js';
export * from './expression.js';
export * from './path.js';
export * from './search.js';
export * from './ordering.js';
export * from './cursor.js';
export * from './missing-indexes.js';
export * from './lookups/filter-parameters.js';
export * from './lookups/lookup-condition.js';
export * from './lookups/dates.js';
export * from './lookups/zone.js';
export * from './language/query-condition.js';
export * from './language/expectation.js';
export * from './language/implication.js';
export * from './language/variables.js';
export type { Query } from './language/parse.js';
export { QueryError, quoteField, quoteText } from './language/tokens.js';
export { MOST_BOUND_VALUES } from './compile/bindings.js';
export * from './compile/compile-counts.js';
export * from './compile/compile-batch.js';
export * from './compile/compile-write.js';
export * from './compile/compile-bulk.js';
export {
  compileSelect,
  type Join,
  type Output,
  type Select,
  type Selected,
} from './compile/compile-select.js';
export { hasRowsBeyond } from './compile/compile-seek.js';
