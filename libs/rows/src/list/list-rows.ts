import type { Access } from '@teal/access';
import type { ListQuery, RowPage } from '@teal/contracts';
import { asSqlError, isDataError, type Session, TealError } from '@teal/platform';
import { all, decodeCursor, isEveryRow } from '@teal/selection';
import { type ModelAdmin, optionValue } from '@teal/site';
import { quickCount } from '../counts/quick-count.js';
import { Projection } from '../projection.js';
import { columnsShown, narrowingOf, sortOf } from './list-options.js';
import { fetchPage } from './paging.js';

const LONGEST_CELL = 200;

/** Only PostgreSQL can judge a value for a type such as inet, and it does so by failing the statement. */
export function blameParameters(error: unknown): never {
  if (!isDataError(asSqlError(error))) throw error;
  throw new TealError(
    'bad-request',
    "A filter or the cursor holds a value that does not fit its field's type.",
  );
}

export async function listRows(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  query: ListQuery,
): Promise<RowPage> {
  if (query.cursor && query.page) throw new TealError('bad-request', 'Give a cursor or a page, not both.');
  const { model } = admin;
  const scope = await access.scope(admin);
  const narrowing = await narrowingOf(access, admin, query);
  const where = all([scope, narrowing]);
  const order = await sortOf(access, admin, query.o);
  const limit = query.limit ?? (await optionValue(admin.list.perPage, access.request));
  const cursor = query.cursor
    ? decodeCursor(query.cursor, order)
    : { offset: ((query.page ?? 1) - 1) * limit };
  const projection = new Projection(admin, await columnsShown(access, admin), LONGEST_CELL);

  const fetching = fetchPage(
    session,
    { model, outputs: projection.outputs, joins: projection.joins, where, scope, order, limit },
    cursor,
  );
  const { rows, next, previous } = await (query.cursor || !isEveryRow(narrowing)
    ? fetching.catch(blameParameters)
    : fetching);
  const count =
    next === null && previous === null
      ? { value: rows.length, exact: true }
      : await quickCount(session, model.table, where, {
          atLeast: rows.length + 1,
          searched: Boolean(query.q),
        });
  return { rows: rows.map((row) => projection.row(row)), count, next, previous };
}
