import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import type { ColumnDescription, ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { listHref } from '../navigation/hrefs';
import { orderingOf, sortedBy } from './listParams';
import classes from './RowTable.module.css';
import { alignmentOf } from './TableRow';

interface Props {
  model: ModelDescription;
  column: ColumnDescription;
  query: string;
}

export function ColumnHeader({ model, column, query }: Props): ReactNode {
  const { sort, label } = column;
  if (sort === null) {
    return (
      <th scope="col" className={alignmentOf(column)}>
        {label}
      </th>
    );
  }
  const [first] = orderingOf(query, model.list.ordering);
  const direction = first === sort ? 'ascending' : first === `-${sort}` ? 'descending' : undefined;
  const Arrow = direction === 'ascending' ? IconArrowUp : IconArrowDown;
  return (
    <th scope="col" className={alignmentOf(column)} aria-sort={direction}>
      <a className={classes.sort} href={listHref(model.key, sortedBy(query, sort, model.list.ordering))}>
        {label}
        {direction && <Arrow size={12} aria-hidden />}
      </a>
    </th>
  );
}
