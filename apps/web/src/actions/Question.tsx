import { Loader } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ActionPreview, ModelDescription } from '@teal/contracts';
import { inSentence, plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { Retry } from '../page/Retry';
import classes from './Actions.module.css';
import { Deletion } from './Deletion';

/** How many rows an action would handle, which ones, and with what consequences. */
export function Question({
  model,
  preview,
}: {
  model: ModelDescription;
  preview: UseQueryResult<ActionPreview>;
}): ReactNode {
  const rows = inSentence(model.labelPlural);
  if (preview.error) return <Retry error={preview.error} retry={preview.refetch} />;
  if (!preview.data) {
    return (
      <p className={classes.counting} role="status">
        <Loader size={14} color="gray" /> {t`Counting the ${rows}…`}
      </p>
    );
  }
  const { count, question, examples, deletion } = preview.data;
  if (count === 0)
    return (
      <Notice tone="warning">
        {t`No ${rows} are left in the selection. They may have been changed or deleted.`}
      </Notice>
    );
  const named = examples.map(rowLabel).join(' · ');
  const others = count - examples.length;
  return (
    <>
      <div className={classes.question}>
        <h3>{question}</h3>
        {examples.length > 0 && (
          <p className={layout.muted}>
            {others > 0 ? plural(others, '{0} and {n} more', '{0} and {n} more', named) : named}
          </p>
        )}
      </div>
      {deletion && <Deletion model={model} count={count} deletion={deletion} />}
    </>
  );
}
