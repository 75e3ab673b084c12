import type { Link } from '@teal/contracts';
import { type Column, type Relation, reversed, type StoredRow } from '@teal/model';
import type { Session } from '@teal/platform';
import { type Condition, reachedFrom, related, type SortTerm } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { labelOutputs, linkTo, mergeOutputs } from './labels.js';
import { select } from './select.js';

export interface LinkedRow {
  readonly link: Link;
  readonly row: StoredRow;
}

/** Rows as links. `where` must already hold the person's scope. */
export async function selectLinks(
  session: Session,
  admin: ModelAdmin,
  query: { where: Condition; limit: number; order?: readonly SortTerm[]; also?: readonly Column[] },
  read: typeof select = select,
): Promise<LinkedRow[]> {
  const outputs = mergeOutputs([...labelOutputs(admin), ...(query.also ?? []).map((column) => ({ column }))]);
  const selected = await read(session, { ...query, table: admin.model.table, outputs });
  return selected.flatMap(({ row }) => {
    const link = linkTo(admin, row);
    return link ? { link, row } : [];
  });
}

/** The rows of a relation's target that belong to one row. */
export function targetsOf(relation: Relation, row: StoredRow): Condition {
  const [near, far] = relation.hops;
  const joined = reachedFrom(near, [row]);
  return far ? related([{ table: near.table, pairs: reversed(far.pairs) }], joined) : joined;
}

export function byLabel(admin: ModelAdmin): SortTerm[] {
  return [...admin.labelFields, ...admin.model.key].map(({ column }) => ({
    steps: [],
    column,
    descending: false,
  }));
}
