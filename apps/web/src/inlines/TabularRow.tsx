import type { FormField, InlineContent, InlineDescription } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { memo, type ReactNode } from 'react';
import { useEditor, useFold, useRowDraft, useSheet } from '../drafts/Editor';
import { rowTitle } from '../drafts/problems';
import { fieldOf, isEditable, isNew, type RowDraft, WHOLE_ROW } from '../drafts/rowDraft';
import { rowOf } from '../drafts/sheet';
import { ReadOnlyValue } from '../fields/ReadOnlyValue';
import { RowField } from '../fields/RowField';
import { sizeOf } from '../fields/sizeOf';
import { FoldButton } from '../form/FoldButton';
import { type ShownSection, shownSections } from '../form/shownSections';
import classes from './Inline.module.css';
import { MoveHandle } from './MoveHandle';
import { RowDetails } from './RowDetails';
import { RowTools } from './RowTools';

/** A new row starts unfolded where it could not be saved otherwise. */
function needsMore(draft: RowDraft, sections: readonly ShownSection[]): boolean {
  const fields = sections.flatMap(({ lines }) => lines.flat()).flatMap((name) => fieldOf(draft, name) ?? []);
  return (
    fields.some((field) => field.required && isEditable(field) && !draft.start.edits.has(field.name)) ||
    draft.row.inlines.some(({ content }) => content && content.minNum > 0)
  );
}

/** The inline that is all there is to unfold, which the row's own button then stands for. */
function soleInline(
  { row: { inlines } }: RowDraft,
  sections: readonly ShownSection[],
): InlineDescription | undefined {
  return inlines.length === 1 && sections.length === 0 ? inlines[0] : undefined;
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
  const sole = soleInline(draft, sections);
  const foldName = sole?.labelPlural ?? t`More`;
  const foldCount = sole?.content?.count.value;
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
        {columns.map((field) => (
          <td key={field.name} data-size={sizeOf(field)} data-label={field.label}>
            {draft.deleted ? (
              <del className={classes.label}>
                <ReadOnlyValue draft={draft} field={field} brief />
              </del>
            ) : (
              <RowField rowKey={rowKey} name={field.name} cell />
            )}
          </td>
        ))}
        <td className={classes.end}>
          <div className={classes.tools}>
            {folds && (
              <>
                <FoldButton
                  open={open}
                  onChange={setOpen}
                  label={tAs('belonging to')`${foldName} of ${title}`}
                >
                  {foldName}
                </FoldButton>
                {Boolean(foldCount) && <span className={classes.count}>{foldCount}</span>}
              </>
            )}
            <RowTools draft={draft} title={title} content={content} />
          </div>
        </td>
      </tr>
      {((open && folds) || draft.deleted || draft.errors.has(WHOLE_ROW)) && (
        <tr>
          <td colSpan={columns.length + (content.orderable ? 2 : 1)} className={classes.under}>
            <RowDetails draft={draft} sections={sections} open={open} headless={sole !== undefined} />
          </td>
        </tr>
      )}
    </tbody>
  );
});
