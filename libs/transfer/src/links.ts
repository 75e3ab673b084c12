import type { Reach } from '@teal/access';
import { type Column, fieldOfColumn, type Relation, type StoredRow } from '@teal/model';
import type { Session } from '@teal/platform';
import { related } from '@teal/selection';
import { lookUp } from './look-up.js';

/** The columns of a many-to-many relation whose ends each have a plain key. */
export interface LinkColumns {
  /** The row's own, and the link table's that points at it. */
  readonly own: Column;
  readonly near: Column;
  /** The link table's that points at the target, and the target's own. */
  readonly far: Column;
  readonly target: Column;
}

export function linkColumns({ kind, hops: [first, second], target }: Relation): LinkColumns | undefined {
  const [near, far] = [first.pairs[0], second?.pairs[0]];
  if (kind !== 'many-to-many' || !near || !far || first.pairs.length + (second?.pairs.length ?? 0) > 2)
    return undefined;
  if (fieldOfColumn(target, far.to)?.secret !== false) return undefined;
  return { own: near.from, near: near.to, far: far.from, target: far.to };
}

/** For each row, the keys of the targets that it is linked to and that the person may see. */
export async function linkedKeys(
  session: Session,
  { relation, scope }: Reach,
  rows: readonly StoredRow[],
): Promise<string[][]> {
  const [first, ...rest] = relation.hops;
  const columns = linkColumns(relation);
  if (!columns) throw new Error(`${relation.name} is no many-to-many relation between plain keys.`);
  const found = await lookUp(session, {
    table: first.table,
    columns: [columns.near],
    tuples: rows.map((row) => [row.get(columns.own) ?? null]),
    where: related(rest, scope),
    outputs: [columns.far],
    most: Infinity,
  });
  const order = new Intl.Collator('en', { numeric: true });
  return found.map((links) => links.flatMap((link) => link.get(columns.far) ?? []).sort(order.compare));
}
