export * from './site.js';
export * from './build-site.js';
export * from './problems.js';
export { checkConfigShape } from './checks/shape.js';
export * from './loading/load-config.js';
export * from './loading/data-source.js';
export * from './list-columns.js';
export { isSmall } from './defaults/list.js';
export { isLarge } from './defaults/search.js';
