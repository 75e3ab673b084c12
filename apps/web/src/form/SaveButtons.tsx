import { Button } from '@mantine/core';
import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { MouseEventHandler, ReactNode } from 'react';
import { listCrumb } from '../models/modelHref';
import classes from './Form.module.css';

export type SaveKind = 'plain' | 'continue' | 'add-another' | 'copy';

interface Props {
  model: ModelDescription;
  editable: boolean;
  saveAs: boolean;
  pending: boolean;
  unsaved: boolean;
  onSave: (kind: SaveKind) => void;
  /** Given while a copy's key is being entered. */
  onStopCopying: (() => void) | undefined;
}

export function SaveButtons({
  model,
  editable,
  saveAs,
  pending,
  unsaved,
  onSave,
  onStopCopying,
}: Props): ReactNode {
  // The first click of two may be answered before the second, which would then save the next form.
  const once =
    (kind: SaveKind): MouseEventHandler =>
    (event) => {
      event.preventDefault();
      if (event.detail < 2) onSave(kind);
    };
  const other = (kind: SaveKind, label: string): ReactNode => (
    <Button variant="default" onClick={once(kind)}>
      {label}
    </Button>
  );

  if (onStopCopying) {
    return (
      <>
        <Button type="submit" loading={pending} onClick={once('copy')}>{t`Save as new`}</Button>
        <Button variant="default" onClick={onStopCopying}>{t`Do not copy`}</Button>
        <span role="status">{t`The copy needs a key of its own. Enter one, then save.`}</span>
      </>
    );
  }
  return (
    <>
      {editable && <Button type="submit" loading={pending} onClick={once('plain')}>{t`Save`}</Button>}
      {editable && model.permissions.view && other('continue', t`Save and continue`)}
      {editable && model.permissions.add && other('add-another', t`Save and add another`)}
      {saveAs && other('copy', t`Save as new`)}
      <Button
        className={classes.cancel}
        variant="subtle"
        color="gray"
        c="var(--ink-soft)"
        component="a"
        href={listCrumb(model).href}
      >{t`Cancel`}</Button>
      {unsaved && <span className={classes.unsaved}>{t`Unsaved changes`}</span>}
    </>
  );
}
