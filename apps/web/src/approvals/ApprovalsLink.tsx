import { IconChecks } from '@tabler/icons-react';
import { plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import classes from './Approvals.module.css';
import { useInbox } from './useInbox';

/** Only for those who have something to decide, or have had. */
export function ApprovalsLink({ className, current }: { className?: string; current: boolean }): ReactNode {
  const { waiting = [], decided = [], more = false } = useInbox().data ?? {};
  if (waiting.length + decided.length === 0 && !current) return null;
  return (
    <a className={className} href={pageHref('/approvals')} aria-current={current ? 'page' : undefined}>
      <IconChecks size={16} aria-hidden />
      {t`Approvals`}{' '}
      {waiting.length > 0 && (
        <span className={classes.count}>
          {more
            ? plural(waiting.length, '{n}+ waiting', '{n}+ waiting')
            : plural(waiting.length, '{n} waiting', '{n} waiting')}
        </span>
      )}
    </a>
  );
}
