import { type ReactNode, useEffect, useState } from 'react';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { guardNavigation } from './router';

/** Asks before a link, Back, a reload or closing the tab would lose unsaved input. */
export function LeaveWarning({ when }: { when: boolean }): ReactNode {
  const [pending, setPending] = useState<{ leave: () => void }>();

  useEffect(() => {
    if (!when) return;
    const warn = (event: BeforeUnloadEvent): void => event.preventDefault();
    const release = guardNavigation((leave) => setPending({ leave }));
    addEventListener('beforeunload', warn);
    return () => {
      release();
      removeEventListener('beforeunload', warn);
    };
  }, [when]);

  return (
    <ConfirmDialog
      opened={pending !== undefined}
      title="Leave without saving?"
      cancel="Keep editing"
      confirm="Discard changes"
      onCancel={() => setPending(undefined)}
      onConfirm={() => {
        setPending(undefined);
        pending?.leave();
      }}
    >
      Your changes on this page have not been saved.
    </ConfirmDialog>
  );
}
