import type { FieldState, Value } from '@teal/admin/ui';
import type { FormField } from '@teal/contracts';
import { createContext, use } from 'react';
import { useEditor, useSelected } from '../../drafts/Editor';
import { entryOf, fieldOf, isEditable, readEntry, type RowDraft, withEntry } from '../../drafts/rowDraft';
import { ROOT } from '../../drafts/sheet';
import { clearedEntry } from '../../fields/clearedEntry';
import { type Entry, sameEntry, toEntry, toWire } from '../../widgets/entry';

/** The row of the sheet that a component's fields belong to. */
export const RowKey = createContext(ROOT);

function entryFor(draft: RowDraft, field: FormField, value: Value): Entry | undefined {
  if (value === '') return clearedEntry({ field, stored: draft.read.get(field.name) });
  const entry = toEntry(field, value);
  // Indenting JSON as it is typed would move the caret.
  const asTyped =
    field.widget === 'json' && typeof value === 'string' && !sameEntry(entry, readEntry(draft, field));
  return asTyped ? value : entry;
}

export function useFieldOf(rowKey: string, name: string): FieldState | undefined {
  const editor = useEditor();
  const draft = useSelected(editor, ({ rows }) => rows.get(rowKey));
  const field = draft && fieldOf(draft, name);
  if (!field || field.kind === 'many-to-many') return undefined;
  const entry = entryOf(draft, field);
  return {
    value: entry === undefined ? null : toWire(field, entry, draft.read.get(name)),
    onChange(value) {
      if (isEditable(field))
        editor.editRow(rowKey, (now) => withEntry(now, field, entryFor(now, field, value ?? null)));
    },
    error: draft.errors.get(name),
  };
}

export function useField(name: string): FieldState | undefined {
  return useFieldOf(use(RowKey), name);
}
