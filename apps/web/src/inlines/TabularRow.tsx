import type { FormField, InlineContent } from '@teal/contracts';
import { memo, type ReactNode } from 'react';
import { useEditor, useFold, useRowDraft, useSheet } from '../drafts/Editor';
import { rowTitle } from '../drafts/problems';
import { fieldOf, isEditable, isNew, type RowDraft, WHOLE_ROW } from '../drafts/rowDraft';
import { rowOf } from '../drafts/sheet';
import { RowField } from '../fields/RowField';
import { FoldButton } from '../form/FoldButton';
import { type ShownSection, shownSections } from '../form/shownSections';
import { rowLabel } from '../models/wording';
import classes from './Inline.module.css';
import { MoveHandle } from './MoveHandle';
import { RowDetails } from './RowDetails';
import { RowTools } from './RowTools';

/** How much of a table's width a field's column asks for. */
export function sizeOf({ target, widget, kind, options }: FormField): string {
  if (target !== undefined || kind === 'many-to-many') return 'link';
  return options ? 'choice' : widget;
}

/** A new row starts unfolded where it could not be saved otherwise. */
function needsMore(draft: RowDraft, sections: readonly ShownSection[]): boolean {
  const fields = sections.flatMap(({ lines }) => lines.flat()).flatMap((name) => fieldOf(draft, name) ?? []);
  return (
    fields.some((field) => field.required && isEditable(field) && !draft.start.edits.has(field.name)) ||
    draft.row.inlines.some(({ content }) => content && content.minNum > 0)
  );
}

function describeFold({ row: { inlines } }: RowDraft, sections: readonly ShownSection[]): [string, number?] {
  const [only] = inlines;
  if (!only || inlines.length > 1 || sections.length > 0) return ['More'];
  return [only.labelPlural, only.content?.count.value ?? undefined];
}

interface Props {
  rowKey: string;
  content: InlineContent;
  columns: readonly FormField[];
}

export const TabularRow = memo(function TabularRow({ rowKey, content, columns }: Props): ReactNode {
  const editor = useEditor();
  const draft = useRowDraft(rowKey);
  const title = useSheet((sheet) => rowTitle(sheet, rowOf(sheet, rowKey)));
  const sections = shownSections(draft, content.columns);
  const folds = sections.length + draft.inlines.length > 0 && !draft.deleted;
  const [open, setOpen] = useFold(rowKey, isNew(draft) && needsMore(draft, sections));
  const [foldName, foldCount] = describeFold(draft, sections);
  return (
    <tbody
      id={editor.elementId(rowKey)}
      aria-label={title}
      data-row={rowKey}
      data-deleted={draft.deleted || undefined}
    >
      <tr className={classes.cells} data-new={isNew(draft) || undefined}>
        {content.orderable && (
          <td className={classes.grip}>{!draft.deleted && <MoveHandle draft={draft} title={title} />}</td>
        )}
        {draft.deleted ? (
          <td colSpan={columns.length}>
            <del className={classes.label}>{rowLabel(draft.row)}</del>
          </td>
        ) : (
          columns.map((field) => (
            <td key={field.name} data-size={sizeOf(field)} data-label={field.label}>
              <RowField rowKey={rowKey} name={field.name} cell />
            </td>
          ))
        )}
        <td className={classes.end}>
          <div className={classes.tools}>
            {folds && (
              <FoldButton open={open} onChange={setOpen} label={`${foldName} of ${title}`}>
                {foldName}
                {Boolean(foldCount) && <span className={classes.count}>{foldCount}</span>}
              </FoldButton>
            )}
            <RowTools draft={draft} title={title} content={content} />
          </div>
        </td>
      </tr>
      {((open && folds) || draft.deleted || draft.errors.has(WHOLE_ROW)) && (
        <tr>
          <td colSpan={columns.length + (content.orderable ? 2 : 1)} className={classes.under}>
            <RowDetails draft={draft} sections={sections} open={open} />
          </td>
        </tr>
      )}
    </tbody>
  );
});
