import { IconChevronRight } from '@tabler/icons-react';
import type { FormPage } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { listHref } from '../navigation/hrefs';
import classes from './Form.module.css';

/** The lists of rows that refer to this one, less those that an inline already leads to. */
export function RelatedLists({ page }: { page: FormPage }): ReactNode {
  const hrefOf = (model: string, filter: Record<string, string>): string =>
    listHref(model, new URLSearchParams(filter));
  const inlined = page.row.inlines.map(
    ({ model, filter }) => model !== null && filter && hrefOf(model, filter),
  );
  const related = page.related.filter(({ model, filter }) => !inlined.includes(hrefOf(model, filter)));
  if (related.length === 0) return null;
  return (
    <nav className={classes.related} aria-label={t`Related`}>
      <h2>{t`Related`}</h2>
      {related.map(({ label, model, filter }) => {
        const href = hrefOf(model, filter);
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
