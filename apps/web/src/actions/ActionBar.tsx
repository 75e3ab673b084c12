import { formatNumber, t } from '@teal/i18n';
import { type ReactNode, useRef } from 'react';
import { useCount } from '../counts/useCount';
import { isFiltered } from '../list/listParams';
import layout from '../page/layout.module.css';
import { describeTicks } from '../selection/describeTicks';
import { ALL_TICKS, toSelection } from '../selection/ticks';
import { useStore } from '../shell/Store';
import { useSingleKeys } from '../shortcuts/useSingleKeys';
import { Slot } from '../slots/Slot';
import { zoneName } from '../values/localTime';
import type { ActionBarProps } from './ActionBarSlot';
import { ActionMenu } from './ActionMenu';
import classes from './Actions.module.css';
import { useActions } from './useActions';

export default function ActionBar({ edge, model, page, selection, pageIds }: ActionBarProps): ReactNode {
  const ticks = useStore(selection);
  const count = useCount(model, page, true);
  const { data, error, refetch } = useActions(model.key);
  const menu = useRef<HTMLButtonElement>(null);
  const onTop = data ? data.onTop : error !== null;
  const shown = edge === 'top' ? onTop : data?.onBottom === true;

  function clear(): void {
    selection.clear();
    // The bar goes, so the keyboard carries on from the table.
    if (!document.activeElement?.closest('table'))
      // eslint-disable-next-line teal/translated -- a selector
      document.querySelector<HTMLElement>('main thead input')?.focus({ preventScroll: true });
  }
  // So that neither is a hundred rows of Tab away.
  useSingleKeys(shown && (edge === 'top' || !onTop) ? { a: () => menu.current?.click(), escape: clear } : {});
  if (!shown) return null;

  const total = count.value === null ? '' : `${count.exact ? '' : '~'}${formatNumber(count.value)}`;
  const hasMore = page.next !== null || page.previous !== null;
  return (
    <Slot name="listActions" with={{ model }}>
      <section className={classes[edge]} aria-label={edge === 'top' ? t`Selection` : t`Selection, below`}>
        {data && (
          <ActionMenu
            ref={menu}
            model={model}
            actions={data.actions}
            selection={() => toSelection(ticks, selection.condition, zoneName())}
            inBar
            onStarted={clear}
          />
        )}
        <div className={classes.summary}>
          {!data && (
            <p role="alert">
              {t`The actions could not be loaded.`}{' '}
              <button className={layout.link} onClick={() => void refetch()}>{t`Try again`}</button>
            </p>
          )}
          {data && (data.selectionCounter || ticks.all) && (
            <p role="status">
              {data.selectionCounter
                ? describeTicks(model, ticks, count, pageIds)
                : describeTicks(model, ticks, { value: null, exact: false }, pageIds)}
            </p>
          )}
          {data && hasMore && !ticks.all && (
            <button
              className={layout.link}
              onClick={() => {
                selection.set(ALL_TICKS);
                menu.current?.focus();
              }}
            >
              {isFiltered(page.query) ? t`Select all ${total} that match` : t`Select all ${total}`}
            </button>
          )}
        </div>
        <button
          className={layout.link}
          aria-label={t`Clear selection`}
          aria-keyshortcuts="Escape"
          onClick={clear}
        >{t`Clear`}</button>
      </section>
    </Slot>
  );
}
