import { plural } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rich } from '../language/rich';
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
        rich`${first.user} asks you to approve ${(<a href={approvalHref(first.id)}>{first.title}</a>)}.`
      ) : (
        <a href={pageHref('/approvals')}>
          {more
            ? plural(
                waiting.length,
                'Over {n} request waits for your approval.',
                'Over {n} requests wait for your approval.',
              )
            : plural(
                waiting.length,
                '{n} request waits for your approval.',
                '{n} requests wait for your approval.',
              )}
        </a>
      )}
    </Notice>
  );
}
