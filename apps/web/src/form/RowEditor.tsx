import type { UseQueryResult } from '@tanstack/react-query';
import type { FormPage, ModelDescription, SavedRow } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { queryClient } from '../api/queryClient';
import { copyKeysOf, withoutCopying } from '../drafts/copying';
import { EditorContext, useSelected } from '../drafts/Editor';
import { keyOfSpot, reveal } from '../drafts/problems';
import { ROOT } from '../drafts/sheet';
import { listCrumb } from '../models/modelHref';
import { addHref, rowHref } from '../navigation/hrefs';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { navigate } from '../navigation/router';
import { onSubmit } from '../page/onSubmit';
import { toast } from '../page/toast';
import { isAwaitingInput } from '../saving/awaited';
import { followRedirect } from '../saving/outcome';
import { useSaveKeys } from '../saving/useSaveKeys';
import { Slot } from '../slots/Slot';
import classes from './Form.module.css';
import { FormBody } from './FormBody';
import { RelatedLists } from './RelatedLists';
import { SaveButtons, type SaveKind } from './SaveButtons';
import { sheetOfPage } from './sheetOfPage';
import { useRowEditing } from './useRowEditing';

interface Props {
  model: ModelDescription;
  page: FormPage;
  reread: UseQueryResult<FormPage>['refetch'];
  /** Puts the page around the form. Both stand within the editor, so the input outlasts a slot that fails. */
  frame: (form: ReactNode) => ReactNode;
}

/** A page's form, and where each way of saving it leads. */
export function RowEditor({ model, page, reread, frame }: Props): ReactNode {
  const { editor, saving, dirty, editable, submit } = useRowEditing(model, page);
  const copying = useSelected(editor, (sheet) => sheet.copying);
  const adding = page.row.id === null;

  async function startAgain(): Promise<void> {
    const choices = queryClient.invalidateQueries({ queryKey: ['rows', model.key, 'choices'] });
    const [{ data, error }] = await Promise.all([reread(), choices]);
    // What the form holds is saved, and must not be offered for saving again.
    if (error || !data) return queryClient.resetQueries({ queryKey: ['rows', model.key, 'form'] });
    flushSync(() => editor.update((sheet) => sheetOfPage(model.key, data, adding ? undefined : sheet)));
    if (adding) editor.focus(ROOT);
  }

  function goOn(kind: SaveKind, saved: Pick<SavedRow, 'id' | 'redirect'>): Promise<void> | void {
    if (kind === (adding ? 'add-another' : 'continue')) return startAgain();
    if (kind === 'plain' && followRedirect(saved)) return;
    const opens = kind === 'continue' || (kind === 'copy' && page.saveAsContinue);
    if (kind === 'add-another') navigate(addHref(model.key), { unguarded: true });
    else if (opens && saved.id !== null)
      navigate(rowHref(model.key, saved.id), { unguarded: true, replace: adding });
    else navigate(listCrumb(model).href, { unguarded: true });
  }

  function askForKey(): boolean {
    const [field] = copying ? [] : copyKeysOf(editor.get());
    if (!field) return false;
    const spot = { row: ROOT, field };
    flushSync(() => editor.edit((sheet) => reveal({ ...sheet, copying: true }, spot)));
    editor.focus(keyOfSpot(spot));
    return true;
  }

  function save(asked: SaveKind): void {
    const kind = copying ? 'copy' : asked;
    if (saving.pending || (kind === 'copy' ? askForKey() : !editable)) return;
    if (adding || dirty || kind === 'copy' || isAwaitingInput())
      return submit(kind === 'copy' ? 'copy' : 'save', (saved) => goOn(kind, saved));
    toast(t`There were no changes to save.`, 'gray');
    saving.forgetFailure();
    if (kind !== 'continue') void goOn(kind, page.row);
  }
  useSaveKeys(
    () => save('plain'),
    () => save('continue'),
  );

  const slot = { model, row: page.row };
  const buttons = (editable || page.saveAs) && (
    <Slot name="formButtons" with={slot}>
      <SaveButtons
        model={model}
        editable={editable}
        saveAs={page.saveAs && !adding}
        pending={saving.pending}
        unsaved={dirty && !adding}
        onSave={save}
        onStopCopying={copying ? () => editor.edit(withoutCopying) : undefined}
      />
    </Slot>
  );
  return (
    <EditorContext value={editor}>
      <Slot name={adding ? 'addForm' : 'form'} with={slot}>
        {frame(
          <form className={classes.form} noValidate onSubmit={onSubmit(() => save('plain'))}>
            {page.saveOnTop && buttons && <div className={classes.topBar}>{buttons}</div>}
            <FormBody
              model={model}
              editable={editable}
              failure={saving.failure}
              focused={adding}
              aside={<RelatedLists page={page} />}
            />
            {buttons && <div className={classes.bar}>{buttons}</div>}
          </form>,
        )}
      </Slot>
      <LeaveWarning when={dirty} />
    </EditorContext>
  );
}
