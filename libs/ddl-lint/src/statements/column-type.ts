import type { AlterTableCmd, Node } from 'libpg-query';
import { columnLabel, getColumn, label } from '../catalog/lookup.js';
import type { Column, ColumnType, Index, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, columnName, literal } from '../syntax/nodes.js';
import { resolveType, typeLabel } from '../types/column-type.js';
import { keepsStorage, sharesOperators } from '../types/storage.js';
import { losesDetail } from '../types/values.js';
import { collationOf } from './columns.js';

const NEW_COLUMN =
  'Add a column of the new type, keep it in step with a trigger, fill it in batches, and swap the two. "teal migration make" writes this.';

/** The types that a value passes through, or undefined if USING does more than cast the column. */
function castsIn(review: Review, using: Node | undefined, column: Column): ColumnType[] | undefined {
  if (!using || columnName(using) === column.name) return [column.type];
  const [cast, collated] = [as(using, 'TypeCast'), as(using, 'CollateClause')];
  if (collated) return castsIn(review, collated.arg, column);
  const inner = cast && castsIn(review, cast.arg, column);
  return inner && [...inner, resolveType(review.schema, cast.typeName)];
}

/** PostgreSQL keeps an index only if it can see that the order is the same, and it does not look into expressions. */
function isRebuilt(table: Relation, index: Index, column: Column, reordered: boolean): boolean {
  if (!index.columns.includes(column)) return false;
  return (
    index.computed !== '' ||
    !index.valid ||
    table.partition !== undefined ||
    (reordered && index.keys.includes(column))
  );
}

function judgeWithoutRewrite(review: Review, table: Relation, column: Column, reordered: boolean): void {
  const index = table.indexes.find((each) => isRebuilt(table, each, column, reordered));
  if (index) {
    review.scan(
      table,
      `Changing "${column.name}" builds the index "${index.name}" again`,
      'Drop the index first, and after the change create it again CONCURRENTLY. If it cannot be spared, replace the column.',
    );
  }
  const check = table.constraints.find(
    ({ kind, valid, columns }) => kind === 'check' && valid && columns.includes(column),
  );
  if (check) {
    review.scan(
      table,
      `Changing "${column.name}" tests "${check.name}" again on every row of ${label(table)}`,
      'In one transaction drop the check, change the type and add the check NOT VALID; validate it in another.',
    );
  }
}

export function alterColumnType(review: Review, table: Relation, { name, def }: AlterTableCmd): void {
  const column = getColumn(table, name);
  const definition = as(def, 'ColumnDef') ?? {};
  const [from, to] = [column.type, resolveType(review.schema, definition.typeName)];
  const casts = castsIn(review, definition.raw_default, column);
  const collation = collationOf(definition);
  const free = casts?.every((type, place) =>
    keepsStorage(review.server, review.schema.timeZone, type, casts[place + 1] ?? to),
  );

  if (free)
    judgeWithoutRewrite(review, table, column, collation !== column.collation || !sharesOperators(from, to));
  else {
    const change = casts ? `from ${typeLabel(from)} to ${typeLabel(to)}` : 'with a USING expression';
    review.scan(
      table,
      `Changing "${column.name}" ${change} rewrites ${label(table)} and its indexes`,
      NEW_COLUMN,
    );
  }
  const overwritten = literal(definition.raw_default) !== undefined;
  const lossy =
    casts && (losesDetail(from, to, false) || casts.some((type) => losesDetail(from, type, true)));
  if (review.holdsOldData(column) && !table.partition && (overwritten || lossy)) {
    review.report({
      kind: 'destroys',
      message: `Changing ${columnLabel(table, column)} to ${typeLabel(to)} ${overwritten ? 'overwrites' : 'rounds or cuts'} its values.`,
      fix: 'Put the converted values in a new column, and keep this one until they are checked.',
    });
  }
  column.type = to;
  column.collation = collation;
}
