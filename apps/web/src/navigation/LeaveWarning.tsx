import { t } from '@teal/i18n';
import { type ReactNode, useEffect, useState } from 'react';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { guardNavigation } from './router';

interface Props {
  when: boolean;
  /** The page keeps its input when only the query string changes. */
  outlastsQuery?: boolean;
}

/** Asks before a link, Back, a reload or closing the tab would lose unsaved input. */
export function LeaveWarning({ when, outlastsQuery = false }: Props): ReactNode {
  const [pending, setPending] = useState<{ leave: () => void }>();

  useEffect(() => {
    if (when) return guardNavigation({ ask: (leave) => setPending({ leave }), outlastsQuery });
  }, [when, outlastsQuery]);

  return (
    <ConfirmDialog
      opened={pending !== undefined}
      title={t`Leave without saving?`}
      cancel={t`Keep editing`}
      confirm={t`Discard changes`}
      onCancel={() => setPending(undefined)}
      onConfirm={() => {
        setPending(undefined);
        pending?.leave();
      }}
    >{t`Your changes on this page have not been saved.`}</ConfirmDialog>
  );
}
