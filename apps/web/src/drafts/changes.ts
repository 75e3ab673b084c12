import type { InlineEdit, Wire } from '@teal/contracts';
import { own } from '../api/own';
import { toWire } from '../widgets/entry';
import { hasInput, isNew, type RowDraft } from './rowDraft';
import { type InlineDraft, inlineOf, pagesOf, rowOf, rowsIn, type Sheet } from './sheet';

export interface RowChanges {
  values: Record<string, unknown>;
  was?: Record<string, unknown>;
  inlines?: Record<string, InlineEdit[]>;
}

/** The keys of the rows that were sent, by what the server puts before the names in their errors. */
export type SentRows = Map<string, string>;

function isRearranged(sheet: Sheet, inline: InlineDraft): boolean {
  const stored = pagesOf(inline).flatMap((page) => page.stored);
  const arranged = rowsIn(sheet, inline).filter((draft) => !isNew(draft));
  return arranged.some(({ key }, index) => key !== stored[index]);
}

/** Whether saving would do anything to the row or to those inside it, apart from moving it. */
export function isTouched(sheet: Sheet, draft: RowDraft): boolean {
  return (
    draft.wanted ||
    draft.deleted ||
    hasInput(draft) ||
    draft.inlines.some((key) => isInlineTouched(sheet, inlineOf(sheet, key)))
  );
}

export function isInlineTouched(sheet: Sheet, inline: InlineDraft): boolean {
  return rowsIn(sheet, inline).some((draft) => isTouched(sheet, draft)) || isRearranged(sheet, inline);
}

function valuesOf(draft: RowDraft, compared: boolean): RowChanges {
  const values: [string, unknown][] = [];
  const was: [string, Wire][] = [];
  for (const field of draft.form.fields) {
    const entry = draft.edits.get(field.name);
    if (entry === undefined) continue;
    const read = draft.read.get(field.name);
    values.push([field.name, toWire(field, entry, read ?? own(draft.row.values, field.name))]);
    if (read !== undefined) was.push([field.name, read]);
  }
  for (const [name, { add, remove }] of draft.links)
    values.push([name, { add: add.map(({ id }) => id), remove: remove.map(({ id }) => id) }]);
  return {
    values: Object.fromEntries(values),
    ...(compared && was.length > 0 && { was: Object.fromEntries(was) }),
  };
}

interface Sending {
  sheet: Sheet;
  /** Gains each row that is sent. */
  sent: SentRows;
  /** Whether the server is to look for conflicts, which a copy cannot have. */
  compared: boolean;
}

function inlineEdits(sending: Sending, inline: InlineDraft, path: string): InlineEdit[] {
  const { sheet, sent } = sending;
  const rows = rowsIn(sheet, inline);
  const rearranged = isRearranged(sheet, inline);
  const lastStored = pagesOf(inline).at(-1)?.more ? Infinity : rows.findLastIndex((draft) => !isNew(draft));
  const edits: InlineEdit[] = [];
  let anchor: string | null = null;
  for (const [index, draft] of rows.entries()) {
    const { id } = draft.row;
    // A new row goes to the end by itself.
    const moves = isNew(draft)
      ? inline.source?.content.orderable === true && (rearranged || index < lastStored)
      : rearranged && draft.moved;
    const prefix = `${path}.${edits.length}.`;
    if (draft.deleted) {
      sent.set(prefix, draft.key);
      edits.push({ id, delete: true });
      continue;
    }
    const position = moves && { after: anchor };
    if (isTouched(sheet, draft)) {
      edits.push({ ...(id !== null && { id }), ...changesOf(sending, draft.key, prefix), ...position });
    } else if (moves && id !== null) {
      sent.set(prefix, draft.key);
      edits.push({ id, ...position });
    }
    if (id !== null && !moves) anchor = id;
  }
  return edits;
}

/** What to send for a row: its edits, and the touched rows of its inlines. */
export function changesOf(sending: Sending, key: string, prefix = ''): RowChanges {
  const { sheet, sent, compared } = sending;
  const draft = rowOf(sheet, key);
  sent.set(prefix, key);
  const inlines = draft.inlines.flatMap((inlineKey) => {
    const inline = inlineOf(sheet, inlineKey);
    const { name } = inline.description;
    const edits = inlineEdits(sending, inline, prefix + name);
    return edits.length > 0 ? [[name, edits] as const] : [];
  });
  return {
    ...valuesOf(draft, compared),
    ...(inlines.length > 0 && { inlines: Object.fromEntries(inlines) }),
  };
}
