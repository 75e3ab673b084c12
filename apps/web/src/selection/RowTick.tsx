import { t } from '@teal/i18n';
import { type ReactNode, use, useSyncExternalStore } from 'react';
import classes from '../list/RowTable.module.css';
import { rowLabel } from '../models/wording';
import { Ticking } from './ListSelection';
import { isTicked } from './ticks';

const never = () => (): void => undefined;

export function RowTick({ id, label }: { id: string | null; label: string }): ReactNode {
  const ticking = use(Ticking);
  const ticked = useSyncExternalStore(
    ticking?.selection.subscribe ?? never,
    () => ticking !== undefined && id !== null && isTicked(ticking.selection.get(), id),
  );
  if (!ticking) return null;
  if (id === null) return <td className={classes.tick} />;

  const { selection, pageIds } = ticking;
  return (
    // The whole cell takes the click, since a near miss would open the row.
    <td
      className={classes.tick}
      data-tick
      data-ticked={ticked || undefined}
      onClick={({ shiftKey, currentTarget }) => {
        selection.tick(id, !ticked, shiftKey ? pageIds : undefined);
        currentTarget.querySelector('input')?.focus();
      }}
      // Shift and a click would select the text in between.
      onMouseDown={(event) => event.shiftKey && event.preventDefault()}
      onKeyDown={({ key, shiftKey }) => {
        const step = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
        const next = pageIds[pageIds.indexOf(id) + step];
        if (!shiftKey || step === 0 || next === undefined) return;
        selection.tick(id, true);
        selection.tick(next, true);
      }}
    >
      <input type="checkbox" aria-label={t`Select ${rowLabel({ label })}`} checked={ticked} readOnly />
    </td>
  );
}
