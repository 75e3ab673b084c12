import type { RowDetail } from '@teal/contracts';
import { listCrumb } from '../models/modelHref';
import { inSentence, rowLabel } from '../models/wording';
import { addHref, rowHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { toast } from '../page/toast';
import type { RowForm } from './useRowForm';

export type AfterSave = 'list' | 'continue' | 'add-another';

/** Saves, says what happened and goes on. `stay` is called instead where that is this same page. */
export function saveAndGo(form: RowForm, after: AfterSave, stay: (saved: RowDetail) => void): void {
  const { model, row } = form;

  function goOn(saved: RowDetail): void {
    const stays = after === (row ? 'continue' : 'add-another');
    if (stays) stay(saved);
    else if (after === 'add-another') navigate(addHref(model.key), { unguarded: true });
    else if (after === 'continue' && saved.id !== null)
      navigate(rowHref(model.key, saved.id), { unguarded: true, replace: true });
    else navigate(listCrumb(model).href, { unguarded: true });
  }

  if (row && !form.dirty) {
    toast('There were no changes to save.', 'gray');
    if (after !== 'continue') goOn(row);
    return;
  }
  form.save((saved) => {
    toast(`${row ? 'Saved' : 'Added'} the ${inSentence(model.label)} “${rowLabel(saved)}”.`);
    goOn(saved);
  });
}
