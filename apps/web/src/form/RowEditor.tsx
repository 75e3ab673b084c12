import { Button } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import type { ModelDescription, RowDetail } from '@teal/contracts';
import { type ReactNode, useEffect, useRef } from 'react';
import { statusOf } from '../api/ApiError';
import { listCrumb } from '../models/modelHref';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { Field } from './Field';
import classes from './Form.module.css';
import { ManyToManyField } from './ManyToManyField';
import { RelatedLists } from './RelatedLists';
import { type AfterSave, saveAndGo } from './saveAndGo';
import { SaveNotice } from './SaveNotice';
import { useRowForm } from './useRowForm';

const INPUT = ':is(input, textarea, select)';

interface Props {
  model: ModelDescription;
  row?: RowDetail;
  /** Called after a save that stays on this page. */
  onStay: (saved: RowDetail) => void;
}

export function RowEditor({ model, row, onStay }: Props): ReactNode {
  const form = useRowForm(model, row);
  const element = useRef<HTMLFormElement>(null);
  const editable = row?.permissions.change ?? true;
  const save = (after: AfterSave): void => {
    if (editable) saveAndGo(form, after, onStay);
  };
  useHotkeys(
    [
      ['mod+Enter', () => save('list')],
      ['mod+S', () => save('continue')],
    ],
    [],
  );

  useEffect(() => {
    if (!row) element.current?.querySelector<HTMLElement>(INPUT)?.focus();
  }, [row]);

  useEffect(() => {
    if (!form.error || statusOf(form.error) === 401) return;
    element.current
      ?.querySelector<HTMLElement>(`[role="alert"], [data-invalid] :is(${INPUT}, button)`)
      ?.focus();
  }, [form.error]);

  return (
    <form ref={element} className={classes.form} noValidate onSubmit={onSubmit(() => save('list'))}>
      <div className={classes.scroller}>
        <div className={classes.columns}>
          <div className={classes.fields}>
            {!editable && (
              <Notice>{model.readOnlyReason ?? 'You may view this row but not change it.'}</Notice>
            )}
            <SaveNotice form={form} />
            {form.fields.map((field) => (
              <Field key={field.name} form={form} field={field} />
            ))}
            {model.manyToMany
              .filter((relation) => row ?? !relation.readOnly)
              .map((relation) => (
                <ManyToManyField key={relation.name} form={form} relation={relation} />
              ))}
          </div>
          {row && <RelatedLists related={row.related} />}
        </div>
      </div>
      {editable && (
        <div className={classes.bar}>
          <Button type="submit" loading={form.saving}>
            Save
          </Button>
          {model.permissions.view && (
            <Button variant="default" onClick={() => save('continue')}>
              Save and continue
            </Button>
          )}
          {model.permissions.add && (
            <Button variant="default" onClick={() => save('add-another')}>
              Save and add another
            </Button>
          )}
          <Button
            className={classes.cancel}
            variant="subtle"
            color="gray"
            c="var(--ink-soft)"
            component="a"
            href={listCrumb(model).href}
          >
            Cancel
          </Button>
          {row && form.dirty && <span className={classes.help}>Unsaved changes</span>}
        </div>
      )}
      <LeaveWarning when={form.dirty} />
    </form>
  );
}
