import { Button } from '@mantine/core';
import type { FieldDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { useChosen } from '../pickers/useChoices';
import { Value } from '../values/Value';
import classes from './Form.module.css';
import type { RowForm } from './useRowForm';

export function Conflict({ form, field }: { form: RowForm; field: FieldDescription }): ReactNode {
  const theirs = form.conflictOf(field.name);
  const [target] = useChosen(
    { modelKey: form.model.key, field: field.name },
    field.target === undefined || theirs === undefined || theirs === null ? [] : [String(theirs)],
  );
  if (theirs === undefined) return null;
  return (
    <Notice tone="warning">
      Since you opened this page, someone changed this to:
      <div className={classes.value}>
        <strong>{target ? rowLabel(target) : <Value shape={field} value={theirs} exact />}</strong>
      </div>
      <div className={layout.row}>
        <Button variant="default" size="xs" onClick={() => form.resolve(field, 'mine')}>
          Keep mine
        </Button>
        <Button variant="default" size="xs" onClick={() => form.resolve(field, 'theirs')}>
          Take theirs
        </Button>
      </div>
    </Notice>
  );
}
