import type { Count, RowPage } from '@teal/contracts';
import { t } from '@teal/i18n';
import { asSqlError, type Database, type Session, SQL_STATE, TealError } from '@teal/platform';
import { type Cursor, decodeCursor, encodeCursor } from '@teal/selection';
import { DEFAULT_MAX_OFFSET, DEFAULT_MAX_SHOW_ALL, optionValue } from '@teal/site';
import { pageReader } from '../columns/page-reader.js';
import { configuredCount, exactCount, quickCount } from '../counts/quick-count.js';
import { explainSlowList } from './index-advice.js';
import type { Listing } from './listing.js';
import { fetchPage, type Page, type PageQuery } from './paging.js';
import { isIndexedSearch } from './select-searched.js';

/** As in Django, "all" on a list that is too long for it gives the ordinary page. */
async function fetchRequested(
  session: Session,
  { access, admin, query }: Listing,
  paging: PageQuery,
  cursor: Cursor,
): Promise<Page> {
  if (query.all === 'true') {
    const limit = await optionValue(admin.options.listMaxShowAll ?? DEFAULT_MAX_SHOW_ALL, access.request);
    const everything = await fetchPage(session, { ...paging, limit, orphans: 0 }, { offset: 0 });
    if (everything.next === null) return everything;
  }
  return fetchPage(session, paging, cursor);
}

async function countOf(
  session: Session,
  listing: Listing,
  { model, where }: PageQuery,
  page: Page,
): Promise<Count> {
  const { listCount } = listing.admin.options;
  if (page.next === null && page.previous === null) return { value: page.rows.length, exact: true };
  if (listCount === 'exact') return { value: await exactCount(session, model.table, where), exact: true };
  const atLeast =
    page.rows.length === 0 ? 0 : (page.offset ?? 0) + page.rows.length + Number(page.next !== null);
  return quickCount(session, model.table, where, {
    atLeast,
    searched: Boolean(listing.query.q),
    mayCount: listCount !== 'estimated',
  });
}

/** Where it is cheap, the last page is the one that its number gives; otherwise it is read from the end. */
function lastCursor(
  { model, order, limit, orphans }: PageQuery,
  count: Count,
  maxOffset: number,
): string | null {
  const offset =
    count.exact && count.value !== null
      ? Math.max(0, Math.ceil((count.value - orphans) / limit) - 1) * limit
      : Infinity;
  if (offset <= maxOffset) return encodeCursor({ offset }, order);
  return model.key.length > 0 ? encodeCursor({ last: true }, order) : null;
}

export async function listRows(
  database: Pick<Database, 'read'>,
  listing: Listing,
  signal: AbortSignal,
): Promise<RowPage> {
  const { access, admin, query } = listing;
  if (query.cursor && query.page) throw new TealError('bad-request', t`Give a cursor or a page, not both.`);
  const { orphans = 0, maxOffset = DEFAULT_MAX_OFFSET } = await listing.paginator();
  const reader = await pageReader(access, admin, await listing.columns());
  const order = await listing.order();
  const paging: PageQuery = {
    ...{
      model: admin.model,
      outputs: reader.outputs,
      joins: reader.joins,
      scope: await listing.scope(),
      where: await listing.where(),
    },
    order,
    limit: query.limit ?? (await optionValue(admin.list.perPage, access.request)),
    searched: isIndexedSearch(
      admin.model,
      (await listing.narrowings()).find(({ use }) => use === 'search')?.condition,
      order,
    ),
    // A script that names a limit gets no more than that.
    orphans: query.limit === undefined ? orphans : 0,
  };
  const cursor = query.cursor
    ? decodeCursor(query.cursor, paging.order)
    : { offset: ((query.page ?? 1) - 1) * paging.limit };
  const given = await configuredCount(listing);

  const read = async (session: Session): Promise<[Page, Count, () => Promise<RowPage['rows']>]> => {
    const page = await fetchRequested(session, listing, paging, cursor);
    return [
      page,
      given ?? (await countOf(session, listing, paging, page)),
      await reader.prepare(session, page.rows),
    ];
  };
  const [{ next, previous, offset }, count, finishRows] = await database
    .read(read, { signal })
    .catch(async (error: unknown) => {
      if (!signal.aborted && asSqlError(error)?.code === SQL_STATE.cancelled)
        throw await explainSlowList(listing);
      return listing.blameParameters(error);
    });
  return {
    rows: await finishRows(),
    count,
    next,
    previous,
    last: next === null ? null : lastCursor(paging, count, maxOffset),
    offset: offset ?? null,
  };
}
