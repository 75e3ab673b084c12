import { Button } from '@mantine/core';
import type { FormPage, ModelDescription, SavedRow } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, type Ref, useImperativeHandle, useRef, useState } from 'react';
import { EditorContext } from '../drafts/Editor';
import classes from '../form/Form.module.css';
import { FormBody } from '../form/FormBody';
import { useFormPage } from '../form/useFormPage';
import { useRowEditing } from '../form/useRowEditing';
import { useModel } from '../models/useModels';
import { rowHref } from '../navigation/hrefs';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { Loading } from '../page/Loading';
import { onSubmit } from '../page/onSubmit';
import { ProblemState } from '../page/ProblemState';
import { isAwaitingInput } from '../saving/awaited';
import { useSaveKeys } from '../saving/useSaveKeys';

interface Props {
  modelKey: string;
  /** Without one, a row is added. */
  id?: string;
  title: string;
  onSaved: (saved: SavedRow) => Promise<void>;
  onClose: () => void;
}

interface Closable {
  close: () => void;
}

interface FormProps extends Pick<Props, 'onSaved' | 'onClose'> {
  model: ModelDescription;
  page: FormPage;
  ref: Ref<Closable>;
}

function RelatedForm({ model, page, onSaved, onClose, ref }: FormProps): ReactNode {
  const { editor, saving, dirty, editable, submit } = useRowEditing(model, page);
  const [asking, setAsking] = useState(false);
  const element = useRef<HTMLFormElement>(null);

  function save(): void {
    if (!editable) return;
    if (!dirty && page.row.id !== null && !isAwaitingInput()) return onClose();
    submit('save', (saved) => onSaved(saved).then(onClose));
  }
  useSaveKeys(save, save, element);

  function close(): void {
    if (saving.pending) return;
    if (dirty) setAsking(true);
    else onClose();
  }
  useImperativeHandle(ref, () => ({ close }));

  return (
    <EditorContext value={editor}>
      <form ref={element} className={classes.form} noValidate onSubmit={onSubmit(save)}>
        <FormBody model={model} editable={editable} failure={saving.failure} focused />
        <div className={dialog.footer}>
          <Button variant="default" onClick={close}>
            {editable ? t`Cancel` : t`Done`}
          </Button>
          {editable && <Button type="submit" loading={saving.pending}>{t`Save`}</Button>}
        </div>
      </form>
      <LeaveWarning when={dirty} />
      <ConfirmDialog
        opened={asking}
        title={t`Close without saving?`}
        cancel={t`Keep editing`}
        confirm={t`Discard changes`}
        onCancel={() => setAsking(false)}
        onConfirm={onClose}
      >{t`Your changes in this dialog have not been saved. The form behind it keeps its own.`}</ConfirmDialog>
    </EditorContext>
  );
}

/** Adds, edits or shows a related row over the form that refers to it. */
export default function RelatedDialog({ modelKey, id, title, onSaved, onClose }: Props): ReactNode {
  const description = useModel(modelKey);
  const read = useFormPage(modelKey, { id });
  const form = useRef<Closable>(null);
  const failed = [description, read].find(({ error }) => error);
  return (
    <Dialog
      title={title}
      width={880}
      actions={id !== undefined && <a href={rowHref(modelKey, id)} target="_blank">{t`Open in a new tab`}</a>}
      onClose={() => (form.current?.close ?? onClose)()}
    >
      {description.data && read.data ? (
        <RelatedForm
          ref={form}
          model={description.data}
          page={read.data}
          onSaved={onSaved}
          onClose={onClose}
        />
      ) : failed?.error ? (
        <ProblemState error={failed.error} retry={failed.refetch} />
      ) : (
        <Loading />
      )}
    </Dialog>
  );
}
