import { IconChecks } from '@tabler/icons-react';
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
      Approvals{' '}
      {waiting.length > 0 && (
        <span className={classes.count}>
          {waiting.length}
          {more && '+'} waiting
        </span>
      )}
    </a>
  );
}
