import type { ModelDescription } from '@teal/contracts';
import { type ContextType, useMemo } from 'react';
import { useActions } from '../actions/useActions';
import { conditionOf, isTrash } from '../list/listParams';
import type { ListedPage } from '../list/rowsQuery';
import { useSession } from '../session/useSession';
import { ListSelection, type Ticking } from './ListSelection';

/** Ticks outlast paging, sorting and a visit to a row, but not another condition, model or person. */
let latest: { place: string; selection: ListSelection } | undefined;

function selectionOf(username: string | undefined, key: string, condition: string): ListSelection {
  const place = JSON.stringify([username, key, condition]);
  if (latest?.place !== place) latest = { place, selection: new ListSelection(condition) };
  return latest.selection;
}

/** The selection belongs to the rows on screen, which may lag behind the address. */
export function useTicking(
  key: string,
  model: ModelDescription | undefined,
  page: ListedPage | undefined,
  painted: boolean,
): ContextType<typeof Ticking> {
  const username = useSession().user?.username;
  const { data } = useActions(key, { enabled: painted });
  // The actions are asked for after the rows. The rights foretell the answer, so that no column jumps.
  const offered = data ? data.actions.length > 0 : model?.permissions.change || model?.permissions.delete;
  return useMemo(() => {
    if (!page) return undefined;
    const selection = selectionOf(username, key, conditionOf(page.query));
    const pageIds = page.rows.flatMap(({ id }) => id ?? []);
    return offered && !isTrash(page.query) && pageIds.length > 0 ? { selection, pageIds } : undefined;
  }, [username, key, page, offered]);
}
