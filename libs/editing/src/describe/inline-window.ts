import type { InlineContent } from '@teal/contracts';
import { columnsOf } from '@teal/model';
import { Session } from '@teal/platform';
import { exactCount } from '@teal/rows';
import { type BoundInline, isSmall } from '@teal/site';
import { inlineOrder, inlinePlaces, inlineScope } from '../inline-rows.js';
import { Place } from '../place.js';

const DEFAULT_PER_PAGE = 20;
/** Up to here rows are counted and sorted; more would make a page's cost follow how many there are. */
const MOST_SORTED = 500;

export type InlineWindow = Pick<InlineContent, 'offset' | 'perPage' | 'more' | 'count' | 'sorted'> & {
  places: Place[];
};

/** Whether a parent's rows can be found without reading all of a large table. */
export function isCheap({ admin, pairs, constants }: BoundInline): boolean {
  return (
    isSmall(admin.model) ||
    [...pairs.map(({ to }) => to), ...columnsOf(constants.keys())].some(({ indexing }) => indexing.ordered)
  );
}

/** One page of an inline's rows. */
export async function inlineWindow(
  session: Session,
  parent: Place,
  inline: BoundInline,
  offset: number,
): Promise<InlineWindow> {
  const perPage = inline.options.perPage ?? DEFAULT_PER_PAGE;
  const empty = { offset, perPage, more: false, count: { value: 0, exact: true }, sorted: true, places: [] };
  if (!parent.row || !(await parent.child(inline).may('view'))) return empty;
  const most = offset + MOST_SORTED;
  const counted = await exactCount(
    session,
    inline.admin.model.table,
    await inlineScope(parent, inline),
    most + 1,
  );
  if (counted === 0) return empty;
  const few = counted <= MOST_SORTED;
  const sorted = few || inline.options.ordering !== undefined || inline.orderField !== undefined;
  const order = sorted ? await inlineOrder(parent, inline) : [];
  // Left to itself, PostgreSQL may walk the whole table in the sort's order to find a few rows.
  const approach = few && order.every(({ steps }) => steps.length === 0) ? 'match-first' : undefined;
  const page = await inlinePlaces(session, parent, inline, { limit: perPage, offset, order, approach });
  return {
    ...page,
    offset,
    perPage,
    sorted,
    count: { value: Math.min(counted, most), exact: counted <= most },
  };
}
