import type { ReactNode } from 'react';
import { ApiError } from '../api/ApiError';
import { FormErrors } from '../page/FormErrors';
import { Notice } from '../page/Notice';
import type { RowForm } from './useRowForm';

/** Why the last save did not happen, apart from what the fields say themselves. */
export function SaveNotice({ form }: { form: RowForm }): ReactNode {
  const { error, fields, model } = form;
  if (error instanceof ApiError && error.status === 401) {
    return <Notice>Not saved, because your session had ended. Save again once you are signed in.</Notice>;
  }
  if (error instanceof ApiError && error.conflicts.size > 0) {
    const open = [...error.conflicts.keys()].some((name) => form.conflictOf(name) !== undefined);
    return (
      <Notice>
        {open
          ? 'Not saved: someone else changed this row. Choose which values to keep, then save again.'
          : 'Save again to apply your choice.'}
      </Notice>
    );
  }
  return <FormErrors error={error} fields={[...fields, ...model.manyToMany].map(({ name }) => name)} />;
}
