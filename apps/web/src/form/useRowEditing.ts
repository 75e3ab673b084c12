import type { FormPage, ModelDescription, SavedRow } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { useEffect, useState } from 'react';
import { changesOf, isTouched } from '../drafts/changes';
import { Editor, useSelected } from '../drafts/Editor';
import { ROOT, rowOf, type Sheet } from '../drafts/sheet';
import { rowLabel } from '../models/wording';
import { toast } from '../page/toast';
import { carryInput } from '../reloading/carryInput';
import { hasReloaded } from '../reloading/followReloads';
import { showMessages } from '../saving/outcome';
import { type Saving, useSaving } from '../saving/useSaving';
import { type RowBody, sendRow } from './sendRow';
import { sheetOfPage } from './sheetOfPage';

export interface RowEditing {
  editor: Editor;
  saving: Saving<RowBody, SavedRow>;
  dirty: boolean;
  editable: boolean;
  submit: (as: 'save' | 'copy', then: (saved: SavedRow) => void | Promise<void>) => void;
}

function isDirty(sheet: Sheet): boolean {
  return isTouched(sheet, rowOf(sheet, ROOT));
}

export function useRowEditing(model: ModelDescription, page: FormPage): RowEditing {
  const [first] = useState(page);
  const [editor] = useState(() => new Editor(sheetOfPage(model.key, page)));
  const saving = useSaving<RowBody, SavedRow>(editor);
  const { id } = page.row;

  // Something else on the page, such as an action, has had the row read again.
  useEffect(() => {
    if (page === first) return;
    editor.edit((sheet) => {
      if (!isDirty(sheet)) return sheetOfPage(model.key, page, sheet);
      return hasReloaded() ? carryInput(sheet, sheetOfPage(model.key, page, sheet)) : sheet;
    });
  }, [editor, model.key, page, first]);

  const submit: RowEditing['submit'] = (as, then) => {
    const adding = id === null || as === 'copy';
    saving.save({
      prepare: (sheet, sent) => ({
        ...changesOf({ sheet, sent, compared: !adding }, ROOT),
        ...(id !== null && adding && { copyOf: id }),
      }),
      send: sendRow(model.key, page),
      then: (saved) => {
        const [noun, label] = [inSentence(model.label), rowLabel(saved)];
        toast(adding ? t`Added the ${noun} “${label}”.` : t`Saved the ${noun} “${label}”.`);
        showMessages(saved);
        return then(saved);
      },
    });
  };

  const editable = id === null || page.permissions.change;
  return { editor, saving, dirty: useSelected(editor, isDirty), editable, submit };
}
