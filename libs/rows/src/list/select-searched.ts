import type { Model } from '@teal/model';
import type { Session } from '@teal/platform';
import {
  type Condition,
  isEveryRow,
  indexesForCondition,
  indexesForOrder,
  type Select,
  type Selected,
  type SortTerm,
} from '@teal/selection';
import { isSmall } from '@teal/site';
import { select } from '../select.js';

/** Both in rows read for each row wanted. */
const FIRST_LOOK = 10;
const MOST_READ = 400;

/** Whether a page can be found both ways: by walking the sort's index, and through the search's own. */
export function isIndexedSearch(
  model: Model,
  search: Condition | undefined,
  order: readonly SortTerm[],
): boolean {
  if (
    !search ||
    isEveryRow(search) ||
    isSmall(model) ||
    order.length === 0 ||
    order.some((term) => term.steps.length > 0)
  )
    return false;
  const lacking = [...indexesForOrder(model.table, order), ...indexesForCondition(model.table, search, [])];
  return !lacking.some(({ table }) => table === model.table);
}

/**
 * PostgreSQL can only guess how common a word is. Guessing high, it walks the whole table in order for a word that is
 * not there; guessing low, it fetches and sorts a million matches to show a hundred. So Teal looks at the first rows to
 * find out, walks on if the page will soon be full, and otherwise goes through the search's index.
 */
export async function selectSearched(session: Session, query: Select): Promise<Selected[]> {
  const wanted = (query.offset ?? 0) + query.limit;
  const first = await select(session, { ...query, approach: { firstRows: FIRST_LOOK * wanted } });
  if (first.length === query.limit) return first;

  // An offset hides how many there were, so a page by number gets the longest walk.
  const perMatch = query.offset ? MOST_READ : (FIRST_LOOK * wanted) / first.length;
  if (perMatch <= MOST_READ) {
    const second = await select(session, { ...query, approach: { firstRows: MOST_READ * wanted } });
    if (second.length === query.limit) return second;
  }
  return select(session, { ...query, approach: 'match-first' });
}
