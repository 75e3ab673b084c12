import type { Sql } from './sql.js';

export type FilterValue = string | number | bigint | boolean | Date;

/**
 * Rows, in the words of a list's address: each key is `path__lookup`, and all keys must hold.
 * @example { owner__exact: user.username, $or: [{ status__in: ['draft', 'review'] }, { price__isnull: true }] }
 */
export interface RowFilter {
  readonly [filter: `${string}__${string}`]: FilterValue | readonly FilterValue[] | undefined;
  readonly $and?: readonly RowFilter[];
  readonly $or?: readonly RowFilter[];
  readonly $not?: RowFilter;
  readonly $sql?: Sql;
}
