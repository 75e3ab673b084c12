import { t } from '@teal/i18n';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { statusOf } from '../api/ApiError';
import { rich } from '../language/rich';
import { Notice } from '../page/Notice';
import { ConflictDialog } from './ConflictDialog';
import { ErrorSummary } from './ErrorSummary';
import { SavedEarlierError } from './SavedEarlierError';
import type { Failure } from './useSaving';

function explain({ error, problems, conflicts }: Failure): ReactNode {
  if (statusOf(error) === 401)
    return (
      <Notice>{t`Not saved, because your session had ended. Save again once you are signed in.`}</Notice>
    );
  if (error instanceof SavedEarlierError)
    return (
      <Notice tone="warning">
        {error.message}{' '}
        {error.href !== undefined &&
          rich`${(<a href={error.href} target="_blank">{t`Open “${error.label}” in a new tab`}</a>)} and make those changes there.`}
      </Notice>
    );
  if (conflicts.length > 0)
    return (
      <Notice>{t`Not saved: someone else changed the same fields. Save again to choose what to keep.`}</Notice>
    );
  if (problems.length > 0) return <ErrorSummary problems={problems} />;
  return <Notice tone="danger">{error.message}</Notice>;
}

/** Why the last save did not happen. It takes the focus, and asks about conflicts. */
export function SaveFailure({ failure }: { failure: Failure }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [answered, setAnswered] = useState<Failure>();
  useEffect(() => element.current?.querySelector<HTMLElement>('[role="alert"]')?.focus(), [failure]);

  const asking = failure.conflicts.length > 0 && answered !== failure;
  return (
    <div ref={element}>
      {explain(failure)}
      {asking && (
        <ConflictDialog
          conflicts={failure.conflicts}
          onClose={() => setAnswered(failure)}
          onResolved={() => {
            setAnswered(failure);
            failure.retry();
          }}
        />
      )}
    </div>
  );
}
