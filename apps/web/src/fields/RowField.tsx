import { memo, type ReactNode, use } from 'react';
import { own } from '../api/own';
import { useEditor, useRowDraft, useSheet } from '../drafts/Editor';
import { isCopyKey } from '../drafts/copying';
import { rowTitle } from '../drafts/problems';
import {
  entryOf,
  fieldOf,
  isEditable,
  isFieldChanged,
  isNew,
  NO_LINK_CHANGES,
  withEntry,
  withLinks,
  withValues,
} from '../drafts/rowDraft';
import { inlineOf, keyIn, ROOT, rowOf } from '../drafts/sheet';
import { ManyToManyInput } from '../relations/ManyToManyInput';
import { Custom } from '../slots/Custom';
import { Field } from './Field';
import { FieldFrame } from './FieldFrame';
import { ReadOnlyValue } from './ReadOnlyValue';

interface Props {
  rowKey: string;
  name: string;
  cell?: boolean;
}

/** A field of a row in the editor's sheet. */
export const RowField = memo(function RowField({ rowKey, name, cell = false }: Props): ReactNode {
  const editor = useEditor();
  const draft = useRowDraft(rowKey);
  const cellOf = useSheet((sheet) => (cell ? rowTitle(sheet, rowOf(sheet, rowKey)) : undefined));
  const copying = useSheet((sheet) => sheet.copying && rowKey === ROOT);
  const custom = use(Custom);
  const field = fieldOf(draft, name);
  if (!field) return null;

  const { row, place } = draft;
  const framing = {
    field,
    cellOf,
    frameId: editor.elementId(keyIn(rowKey, 'field', name)),
    error: draft.errors.get(name),
    changed: !isNew(draft) && isFieldChanged(draft, name),
  };
  if (field.kind === 'many-to-many') {
    return (
      <FieldFrame {...framing} required={field.required && isEditable(field)}>
        {(input) => (
          <ManyToManyInput
            field={field}
            source={{ ...place, field: name }}
            input={input}
            isStored={!isNew(draft)}
            firstLinks={own(row.manyToMany, name)}
            changes={draft.links.get(name) ?? NO_LINK_CHANGES}
            onChange={(change) =>
              editor.editRow(rowKey, (current) =>
                withLinks(current, name, change(current.links.get(name) ?? NO_LINK_CHANGES)),
              )
            }
          />
        )}
      </FieldFrame>
    );
  }
  if (!isEditable(field) && !(copying && isCopyKey(field)))
    return (
      <FieldFrame {...framing}>{() => <ReadOnlyValue draft={draft} field={field} brief={cell} />}</FieldFrame>
    );
  const model =
    draft.parent === undefined ? place.modelKey : inlineOf(editor.get(), draft.parent).description.model;
  const bundle = model === null ? undefined : custom?.find('widgets', name, { model });
  return (
    <Field
      {...framing}
      entry={entryOf(draft, field)}
      stored={draft.read.get(name)}
      place={place}
      row={row}
      onChange={(entry) => editor.editRow(rowKey, (current) => withEntry(current, field, entry))}
      onPick={(values) => editor.editRow(rowKey, (current) => withValues(current, values, field))}
      around={
        custom &&
        bundle &&
        ((usual, input) => <custom.Widget {...{ bundle, rowKey, field, input }}>{usual}</custom.Widget>)
      }
    />
  );
});
