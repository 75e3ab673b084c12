import { IconArrowDown, IconArrowUp, IconX } from '@tabler/icons-react';
import type { ColumnDescription, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { paramOf, setParam } from '../list/listParams';
import { classOf } from '../list/TableCell';
import { listHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import classes from './ColumnHeader.module.css';
import { alsoSortedBy, notSortedBy, type Ordering, placeOf, sortedBy } from './ordering';

interface Props {
  model: ModelDescription;
  column: ColumnDescription;
  /** The columns on show. */
  columns: readonly ColumnDescription[];
  query: string;
}

export function ColumnHeader({ model, column, columns, query }: Props): ReactNode {
  const { sort, label } = column;
  if (sort === null) {
    return (
      <th scope="col" className={classOf(column)}>
        {label}
      </th>
    );
  }
  const chosen = paramOf(query, 'o');
  // Of the model's own order, only what leads it and is on show can be marked or built on.
  const hiddenFrom = model.list.ordering.findIndex(
    (entry) => !columns.some((other) => placeOf([entry], other.sort ?? '') === 0),
  );
  const ordering = chosen
    ? chosen.split(',')
    : model.list.ordering.slice(0, hiddenFrom < 0 ? undefined : hiddenFrom);
  const place = placeOf(ordering, sort);
  const direction = ordering[place] === sort ? 'ascending' : 'descending';
  const Arrow = direction === 'ascending' ? IconArrowUp : IconArrowDown;
  const hrefOf = (next: Ordering): string => listHref(model.key, setParam(query, 'o', next.join(',')));

  const addWithShift = (event: MouseEvent | KeyboardEvent): void => {
    if (!event.shiftKey || ('key' in event && event.key !== 'Enter')) return;
    event.preventDefault();
    navigate(hrefOf(alsoSortedBy(ordering, sort)));
  };

  return (
    <th scope="col" className={classOf(column)} aria-sort={place < 0 ? undefined : direction}>
      <div className={classes.header}>
        <a
          className={classes.sort}
          href={hrefOf(sortedBy(ordering, sort))}
          title={t`Sort by this column. Hold Shift to add it to the sort.`}
          onClick={addWithShift}
          onKeyDown={addWithShift}
        >
          {label}
          {place >= 0 && (
            <span className={classes.mark} aria-hidden>
              <Arrow size={12} />
              {ordering.length > 1 && place + 1}
            </span>
          )}
        </a>
        {place >= 0 && chosen && (
          <a
            className={classes.remove}
            href={hrefOf(notSortedBy(ordering, sort))}
            aria-label={t`Stop sorting by ${label}`}
            title={t`Stop sorting by this column`}
          >
            <IconX size={12} aria-hidden />
          </a>
        )}
      </div>
    </th>
  );
}
