import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from '../list/RowTable.module.css';
import { useStore } from '../shell/Store';
import type { ListSelection } from './ListSelection';
import { isTicked, withTicks } from './ticks';

interface Props {
  selection: ListSelection;
  pageIds: readonly string[];
}

export function PageTick({ selection, pageIds }: Props): ReactNode {
  const ticks = useStore(selection);
  const count = pageIds.filter((id) => isTicked(ticks, id)).length;
  const whole = count === pageIds.length;
  return (
    <td
      className={classes.tick}
      onClick={() =>
        whole && ticks.all ? selection.clear() : selection.set(withTicks(ticks, pageIds, !whole))
      }
    >
      <input
        ref={(input) => {
          if (input) input.indeterminate = count > 0 && !whole;
        }}
        type="checkbox"
        aria-label={t`Select this page`}
        checked={whole}
        readOnly
      />
    </td>
  );
}
