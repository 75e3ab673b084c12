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

/** Longer cursors would not fit in an address. */
const LONGEST_CURSOR = 1500;

export interface PageQuery extends Pick<Select, 'outputs' | 'joins' | 'where' | 'limit'> {
  readonly model: Model;
  readonly order: readonly SortTerm[];
  /** The person's scope alone; `where` holds it too. */
  readonly scope: Condition;
}

export interface Page {
  readonly rows: readonly Selected[];
  readonly next: string | null;
  readonly previous: string | null;
}

function cursorBeside(
  selected: Selected | undefined,
  backwards: boolean,
  { model, order }: PageQuery,
): string | null {
  if (!selected) return null;
  const cursor = encodeCursor({ backwards, values: selected.sortValues }, order);
  const id = cursor.length > LONGEST_CURSOR ? rowId(model, selected.row) : null;
  return id === null ? cursor : encodeCursor({ backwards, id }, order);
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

/** Rows with a key continue by cursor even from an offset; keyless rows have nothing but their position. */
async function pageAtOffset(session: Session, query: PageQuery, offset: number): Promise<Page> {
  const { model, order, limit } = query;
  const found = await select(session, { ...query, table: model.table, offset, limit: limit + 1 });
  const rows = found.slice(0, limit);
  const keyed = model.key.length > 0 && rows.length > 0;
  const next = keyed
    ? cursorBeside(rows.at(-1), false, query)
    : encodeCursor({ offset: offset + limit }, order);
  const previous = keyed
    ? cursorBeside(rows[0], true, query)
    : encodeCursor({ offset: Math.max(0, offset - limit) }, order);
  return { rows, next: found.length > limit ? next : null, previous: offset > 0 ? previous : null };
}

export async function fetchPage(session: Session, query: PageQuery, cursor: Cursor): Promise<Page> {
  if ('offset' in cursor) return pageAtOffset(session, query, cursor.offset);
  const { model, limit } = query;
  const values = 'values' in cursor ? cursor.values : await sortValuesOf(session, cursor.id, query);
  const order = cursor.backwards ? reverseOrder(query.order) : query.order;

  const found: Selected[] = [];
  for (const beyond of hasRowsBeyond(order, values) ? [false, true] : [false]) {
    if (found.length > limit) break;
    found.push(
      ...(await select(session, {
        ...query,
        table: model.table,
        order,
        seek: { values, beyond },
        limit: limit + 1 - found.length,
      })),
    );
  }
  const more = found.length > limit;
  // Going back to the start gives the first page itself, full even if rows have been deleted since.
  if (cursor.backwards && !more) return pageAtOffset(session, query, 0);

  const rows = cursor.backwards ? found.slice(0, limit).reverse() : found.slice(0, limit);
  return {
    rows,
    next: cursor.backwards || more ? cursorBeside(rows.at(-1), false, query) : null,
    previous: cursorBeside(rows[0], true, query) ?? encodeCursor({ offset: 0 }, query.order),
  };
}
