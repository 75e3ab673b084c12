import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { describeCount } from '../counts/describeCount';
import { FullCount } from '../counts/FullCount';
import { useCount } from '../counts/useCount';
import layout from '../page/layout.module.css';
import { Pager } from '../paging/Pager';
import { Slot } from '../slots/Slot';
import { timeAgo } from '../values/formatTime';
import classes from './List.module.css';
import { isFiltered } from './listParams';
import type { ListedPage } from './rowsQuery';

interface Props {
  model: ModelDescription;
  page: ListedPage;
  painted: boolean;
}

export function ListFooter({ model, page, painted }: Props): ReactNode {
  const count = useCount(model, page, painted);
  const { length } = page.rows;
  // The last page is reached from the end, so only an exact count tells where it starts.
  const fromEnd =
    page.next === null && count.exact && count.value !== null ? Math.max(0, count.value - length) : null;
  const offset = page.offset ?? fromEnd;
  const shown = describeCount(model, count, { offset, length });
  return (
    <footer className={classes.footer}>
      <div className={layout.row}>
        <p aria-live="polite">{count.countedAt ? t`${shown}, counted ${timeAgo(count.countedAt)}` : shown}</p>
        {isFiltered(page.query) && <FullCount model={model} query={page.query} painted={painted} />}
        {count.pending && <span role="status">{t`Counting…`}</span>}
        {count.countExactly && (
          <button className={layout.link} onClick={count.countExactly}>{t`Count exactly`}</button>
        )}
      </div>
      <Slot name="listPagination" with={{ model }}>
        <Pager model={model} page={page} count={count} offset={offset} />
      </Slot>
    </footer>
  );
}
