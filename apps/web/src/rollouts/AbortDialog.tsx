import { Checkbox } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReleaseInstance } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { OrderDialog } from './OrderDialog';
import classes from './Rollouts.module.css';
import { describeLoss, namesOf } from './wording';

export function AbortDialog({
  green,
  onClose,
}: {
  green: readonly ReleaseInstance[];
  onClose: () => void;
}): ReactNode {
  const [ticked, setTicked] = useState(false);
  const preview = useQuery({
    queryKey: ['rollouts', 'losses'],
    queryFn: ({ signal }) => request<'previewAbort'>('GET', '/rollouts/abort-preview', { signal }),
    gcTime: 0,
  });
  const losses = preview.data?.losses.filter(({ rows }) => rows > 0);
  const blocked = green.length > 0;
  const force = blocked && ticked;
  return (
    <OrderDialog
      title={t`Abort this rollout?`}
      confirm={force ? t`Force the abort` : t`Abort rollout`}
      order={{ action: 'abort', body: { force } }}
      disabled={preview.isPending || (blocked && !force)}
      onClose={onClose}
    >
      <p>{t`This goes back to the old release's schema. The rows that green wrote are kept, but not what only its own tables and columns hold.`}</p>
      {preview.isPending && <p className={layout.muted}>{t`Counting what they hold…`}</p>}
      {preview.error && (
        <Notice tone="warning">
          {t`What they hold could not be counted.`} {preview.error.message}
        </Notice>
      )}
      {losses?.length === 0 && <p>{t`They hold nothing now.`}</p>}
      {losses && losses.length > 0 && (
        <div className={classes.caveats}>
          <h3>{t`It drops`}</h3>
          <ul>
            {losses.map(describeLoss).map((loss) => (
              <li key={loss}>{loss}</li>
            ))}
          </ul>
        </div>
      )}
      {blocked && (
        <>
          <Notice tone="warning">{t`Stop what is running on the new schema first: ${namesOf(green)}.`}</Notice>
          <Checkbox
            label={t`Abort all the same`}
            description={t`Their statements may fail. The audit log records that you forced it.`}
            checked={ticked}
            onChange={({ target }) => setTicked(target.checked)}
          />
        </>
      )}
    </OrderDialog>
  );
}
