import type { FormPage, SavedRow } from '@teal/contracts';
import { modelPath, rowPath } from '../api/paths';
import { request } from '../api/request';
import type { RowChanges } from '../drafts/changes';
import { addsInlineRows, changesSince } from '../drafts/changesSince';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { SavedEarlierError } from '../saving/SavedEarlierError';
import type { EarlierSave, Send } from '../saving/SaveSender';

export type RowBody = RowChanges & { copyOf?: string };

/** What to send to the row of an earlier save so that it holds all of `body`, if that can be done. */
function remainder(
  { forms, row }: FormPage,
  { body: saved, answer }: EarlierSave<RowBody, SavedRow>,
  body: RowBody,
): RowChanges | undefined {
  const rest = answer.permissions.change ? changesSince(saved, body, answer.values) : undefined;
  // The inline rows of a copy are named by the original's ids.
  if (!rest || (body.copyOf !== undefined && Object.keys(rest.inlines ?? {}).length > 0)) return undefined;
  // An extra field is stored nowhere, so one that is required has to come with every save.
  const needed = Object.entries(body.values).filter(([name]) =>
    forms[row.form]?.fields.some((field) => field.name === name && field.kind === 'extra' && field.required),
  );
  return { ...rest, values: { ...Object.fromEntries(needed), ...rest.values } };
}

/** Sends a page's form. After a save whose answer was lost, it never adds that save's rows again. */
export function sendRow(modelKey: string, page: FormPage): Send<RowBody, SavedRow> {
  const { id } = page.row;
  return async (options, earlier) => {
    const { body } = options;
    const adding = id === null || body.copyOf !== undefined;
    // A copy and its original are different rows, so saving one says nothing of the other.
    if (earlier && earlier.body.copyOf === body.copyOf) {
      const { answer } = earlier;
      const rest = remainder(page, earlier, body);
      if (rest && answer.id !== null) {
        const path = rowPath(modelKey, answer.id);
        const saved = await request<'changeRow'>('PATCH', path, { ...options, body: rest });
        const messages = [...(answer.messages ?? []), ...(saved.messages ?? [])];
        return { ...saved, messages, redirect: (adding ? answer : saved).redirect };
      }
      if (adding || addsInlineRows(earlier.body)) {
        const href = answer.id !== null && answer.permissions.view ? rowHref(modelKey, answer.id) : undefined;
        throw new SavedEarlierError(rowLabel(answer), href);
      }
    }
    return adding
      ? request<'addRow'>('POST', `${modelPath(modelKey)}/rows`, options)
      : request<'changeRow'>('PATCH', rowPath(modelKey, id), options);
  };
}
