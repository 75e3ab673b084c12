import { Button } from '@mantine/core';
import type { FieldDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { Value } from '../values/Value';
import classes from './Form.module.css';
import type { RowForm } from './useRowForm';

export function Conflict({ form, field }: { form: RowForm; field: FieldDescription }): ReactNode {
  const theirs = form.conflictOf(field.name);
  if (theirs === undefined) return null;
  return (
    <Notice tone="warning">
      Since you opened this page, someone changed this to:
      <div className={classes.value}>
        <strong>
          <Value shape={field} value={theirs} exact />
        </strong>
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
