import type { Column, ForeignKey, Table } from './catalog.js';

/** A column that a link can be added without, and that says nothing about the link. */
function isBookkeeping(table: Table, column: Column): boolean {
  const filled = column.default !== null || column.numbered || column.generated;
  const surrogate = table.uniques.some((columns) => columns.length === 1 && columns[0] === column);
  return filled && (surrogate || column.type.widget.startsWith('timestamp'));
}

/** The two foreign keys of a table that does nothing but join two others. */
export function linkEnds(table: Table): [ForeignKey, ForeignKey] | undefined {
  const [first, second, third] = table.foreignKeys;
  if (!first || !second || third || first.target === table || second.target === table) return undefined;
  // What other rows refer to is a thing of its own: removing it as a link would take them along unseen.
  if (table.referencedBy.length > 0) return undefined;
  const ends = new Set([...first.pairs, ...second.pairs].map((pair) => pair.from));
  const others = [...table.columns.values()].filter((column) => !ends.has(column));
  const pairIsUnique = table.uniques.some(
    (columns) => columns.length === ends.size && columns.every((column) => ends.has(column)),
  );
  const isLink =
    ends.size === first.pairs.length + second.pairs.length &&
    (pairIsUnique || (others.length === 0 && table.uniques.length === 0)) &&
    others.every((column) => isBookkeeping(table, column));
  return isLink ? [first, second] : undefined;
}
