import type { ModelDescription } from '@teal/contracts';
import { type ReactNode, useSyncExternalStore } from 'react';
import type { ListedPage } from '../list/rowsQuery';
import type { ListSelection } from '../selection/ListSelection';
import { hasTicks } from '../selection/ticks';
import { onDemand } from '../shell/onDemand';

const ActionBar = onDemand(() => import('./ActionBar'), null);

export interface ActionBarProps {
  edge: 'top' | 'bottom';
  model: ModelDescription;
  page: ListedPage;
  selection: ListSelection;
  pageIds: readonly string[];
}

/** Shows the action bar, and so loads its code, only while something is selected. */
export function ActionBarSlot(props: ActionBarProps): ReactNode {
  const { selection } = props;
  return (
    useSyncExternalStore(selection.subscribe, () => hasTicks(selection.get())) && <ActionBar {...props} />
  );
}
