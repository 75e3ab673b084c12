import { IconChevronRight } from '@tabler/icons-react';
import type { RowDetail } from '@teal/contracts';
import type { ReactNode } from 'react';
import { listHref } from '../navigation/hrefs';
import classes from './Form.module.css';

export function RelatedLists({ related }: Pick<RowDetail, 'related'>): ReactNode {
  if (related.length === 0) return null;
  return (
    <nav className={classes.related} aria-label="Related">
      <h2>Related</h2>
      {related.map(({ label, model, filter }) => {
        const href = listHref(model, new URLSearchParams(filter));
        return (
          <a key={href} href={href}>
            {label}
            <IconChevronRight size={14} aria-hidden />
          </a>
        );
      })}
    </nav>
  );
}
