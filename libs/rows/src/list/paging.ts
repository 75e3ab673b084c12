import { columnsOf, type Model, parseRowId, rowId } from '@teal/model';
import type { Cell, Session } from '@teal/platform';
import {
  all,
  type Condition,
  type Cursor,
  encodeCursor,
  hasRowsBeyond,
  matching,
  reverseOrder,
  type Select,
  type Selected,
  type SortTerm,
  staleCursor,
} from '@teal/selection';
import { select } from '../select.js';
import { selectSearched } from './select-searched.js';

/** Longer cursors would not fit in an address. */
const LONGEST_CURSOR = 1500;

export interface PageQuery extends Pick<Select, 'outputs' | 'joins' | 'where' | 'limit'> {
  readonly model: Model;
  readonly order: readonly SortTerm[];
  /** The person's scope alone; `where` holds it too. */
  readonly scope: Condition;
  /** So many rows left over join this page instead of making another. */
  readonly orphans: number;
  /** The list is searched, and indexes serve both the search and the order. */
  readonly searched: boolean;
}

export interface Page {
  readonly rows: readonly Selected[];
  readonly next: string | null;
  readonly previous: string | null;
  readonly offset: number | undefined;
}

function cursorBeside(
  selected: Selected,
  place: { backwards: boolean; at: number | undefined },
  { model, order }: PageQuery,
): string {
  const cursor = encodeCursor({ ...place, values: selected.sortValues }, order);
  const id = cursor.length > LONGEST_CURSOR ? rowId(model, selected.row) : null;
  return id === null ? cursor : encodeCursor({ ...place, id }, order);
}

async function sortValuesOf(
  session: Session,
  id: string,
  { model, order, scope }: PageQuery,
): Promise<readonly Cell[]> {
  const key = parseRowId(model, id);
  const where = key && all([matching(columnsOf(model.key), [key]), scope]);
  const [found] = where
    ? await select(session, { table: model.table, outputs: [], where, order, limit: 1 })
    : [];
  if (!found) throw staleCursor();
  return found.sortValues;
}

/** Rows with a key go on by cursor even from an offset; keyless rows have nothing but their position. */
function pageOf(
  query: PageQuery,
  rows: readonly Selected[],
  offset: number | undefined,
  has: { next: boolean; previous: boolean },
): Page {
  const { model, order, limit } = query;
  const [first, last] = model.key.length > 0 ? [rows[0], rows.at(-1)] : [];
  const end = offset === undefined ? undefined : offset + rows.length;
  const next = (): string =>
    last
      ? cursorBeside(last, { backwards: false, at: end }, query)
      : encodeCursor({ offset: end ?? 0 }, order);
  const previous = (): string =>
    first
      ? cursorBeside(first, { backwards: true, at: offset }, query)
      : encodeCursor({ offset: Math.max(0, (offset ?? 0) - limit) }, order);
  return { rows, offset, next: has.next ? next() : null, previous: has.previous ? previous() : null };
}

/** Up to `wanted` rows from the cursor on, in the cursor's direction. */
async function fetchRows(
  session: Session,
  query: PageQuery,
  cursor: Cursor,
  wanted: number,
): Promise<Selected[]> {
  const base = {
    outputs: query.outputs,
    joins: query.joins,
    where: query.where,
    table: query.model.table,
    limit: wanted,
  };
  const read = query.searched ? selectSearched : select;
  if ('offset' in cursor) return read(session, { ...base, order: query.order, offset: cursor.offset });
  if (query.model.key.length === 0) throw staleCursor();
  if ('last' in cursor) return read(session, { ...base, order: reverseOrder(query.order) });

  const values = 'values' in cursor ? cursor.values : await sortValuesOf(session, cursor.id, query);
  const order = cursor.backwards ? reverseOrder(query.order) : query.order;
  const near = await read(session, { ...base, order, seek: { values, beyond: false } });
  if (near.length === wanted || !hasRowsBeyond(order, values)) return near;
  return [
    ...near,
    ...(await read(session, {
      ...base,
      order,
      seek: { values, beyond: true },
      limit: wanted - near.length,
    })),
  ];
}

export async function fetchPage(session: Session, query: PageQuery, cursor: Cursor): Promise<Page> {
  const { limit, orphans } = query;
  const backwards = 'last' in cursor || ('backwards' in cursor && cursor.backwards);
  const most = limit + (backwards ? 0 : orphans);
  const found = await fetchRows(session, query, cursor, most + 1);
  const more = found.length > most;
  const rows = more ? found.slice(0, limit) : found;
  const at = 'offset' in cursor ? cursor.offset : 'at' in cursor ? cursor.at : undefined;
  if (!backwards)
    return pageOf(query, rows, at, { next: more, previous: !('offset' in cursor) || cursor.offset > 0 });
  // The rows before the cursor have all been deleted since.
  if (rows.length === 0 && !('last' in cursor)) return fetchPage(session, query, { offset: 0 });
  const offset = more ? (at === undefined ? undefined : Math.max(1, at - rows.length)) : 0;
  return pageOf(query, rows.reverse(), offset, { next: !('last' in cursor), previous: more });
}
