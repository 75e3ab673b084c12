import type { ReactNode } from 'react';
import { approvalHref, pageHref } from '../navigation/hrefs';
import { Notice } from '../page/Notice';
import { useInbox } from './useInbox';

export function WaitingNotice(): ReactNode {
  const { waiting = [], more = false } = useInbox().data ?? {};
  const [first] = waiting;
  if (!first) return null;
  return (
    <Notice>
      {waiting.length === 1 ? (
        <>
          {first.user} asks you to approve <a href={approvalHref(first.id)}>{first.title}</a>.
        </>
      ) : (
        <a href={pageHref('/approvals')}>
          {more && 'Over '}
          {waiting.length} requests wait for your approval.
        </a>
      )}
    </Notice>
  );
}
