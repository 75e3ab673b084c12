import { inside } from './place';
import { isNew, withoutInput } from './rowDraft';
import {
  type InlineDraft,
  inlineOf,
  keyIn,
  rowOf,
  rowsIn,
  type Sheet,
  SheetReader,
  updateInline,
  updateRow,
} from './sheet';

/** Any change to the rows takes away the error that was about them as a whole. */
function withKeys(
  sheet: Sheet,
  key: string,
  change: (keys: readonly string[], offset: number) => readonly string[],
): Sheet {
  return updateInline(sheet, key, (inline) => ({
    ...inline,
    error: undefined,
    pages: new Map(
      [...inline.pages].map(([offset, page]) => [offset, { ...page, keys: change(page.keys, offset) }]),
    ),
  }));
}

export function nextRowKey({ key, added }: InlineDraft): string {
  return keyIn(key, 'new', added);
}

/** Adds a row at the end of the page on show. */
export function addRow(sheet: Sheet, key: string): Sheet {
  const inline = inlineOf(sheet, key);
  if (!inline.source) return sheet;
  const rowKey = nextRowKey(inline);
  const position = { key: rowKey, parent: key, place: inside(inline.place, '') };
  const read = new SheetReader(sheet, inline.source.forms).readRow(
    position,
    inline.source.content.blank,
  ).sheet;
  const wanted = updateRow(read, rowKey, (draft) => ({ ...draft, wanted: true }));
  const counted = updateInline(wanted, key, (draft) => ({ ...draft, added: draft.added + 1 }));
  return withKeys(counted, key, (keys, offset) => (offset === inline.offset ? [...keys, rowKey] : keys));
}

/** Drops a new row. Marks a stored one for deletion, or takes the mark back. */
export function toggleRow(sheet: Sheet, rowKey: string): Sheet {
  const draft = rowOf(sheet, rowKey);
  const dropped = isNew(draft);
  const listed = withKeys(sheet, draft.parent ?? '', (keys) =>
    keys.filter((key) => !dropped || key !== rowKey),
  );
  if (!dropped)
    return updateRow(listed, rowKey, (row) => ({ ...row, deleted: !row.deleted, errors: new Map() }));
  const rows = [...listed.rows].filter(([key]) => key !== rowKey && !key.startsWith(`${rowKey}/`));
  return { ...listed, rows: new Map(rows) };
}

/** Takes back all that was done to a stored row and inside it, as when someone else has deleted it. */
export function revertRow(sheet: Sheet, rowKey: string): Sheet {
  const reverted = [...sheet.rows]
    .filter(([key]) => key === rowKey || key.startsWith(`${rowKey}/`))
    .map(([key, draft]) => [key, { ...withoutInput(draft), wanted: false, deleted: false }] as const);
  return { ...sheet, rows: new Map([...sheet.rows, ...reverted]) };
}

/** Puts a row on the far side of another, which may be on another page, and shows that page. */
export function moveRow(sheet: Sheet, rowKey: string, past: string): Sheet {
  const inline = inlineOf(sheet, rowOf(sheet, rowKey).parent ?? '');
  const order = rowsIn(sheet, inline).map(({ key }) => key);
  const [offset] = [...inline.pages].find(([, { keys }]) => keys.includes(past)) ?? [];
  if (offset === undefined || rowKey === past) return sheet;
  const pair = order.indexOf(past) > order.indexOf(rowKey) ? [past, rowKey] : [rowKey, past];
  const moved = withKeys(sheet, inline.key, (keys) =>
    keys.flatMap((key) => (key === past ? pair : key === rowKey ? [] : key)),
  );
  return updateInline(
    updateRow(moved, rowKey, (draft) => ({ ...draft, moved: true })),
    inline.key,
    (draft) => ({ ...draft, offset }),
  );
}

/** Whether `maxNum` leaves room for one more row, counting those that are only on offer. */
export function hasRoom(sheet: Sheet, inline: InlineDraft): boolean {
  const content = inline.source?.content;
  if (!content?.mayAdd) return false;
  const rows = rowsIn(sheet, inline);
  const stored = content.count.value ?? rows.filter((draft) => !isNew(draft)).length;
  const count = stored + rows.filter(isNew).length - rows.filter(({ deleted }) => deleted).length;
  return count < (content.maxNum ?? Infinity);
}
