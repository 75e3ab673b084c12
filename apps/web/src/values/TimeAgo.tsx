import type { ReactNode } from 'react';
import { formatTime, timeAgo } from './formatTime';

/** How long ago an instant was, with the exact time as its tooltip. */
export function TimeAgo({ at }: { at: string }): ReactNode {
  return (
    <time dateTime={at} title={formatTime('timestamptz', at)}>
      {timeAgo(at)}
    </time>
  );
}
