import type { InlineContent } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { memo, type ReactNode } from 'react';
import { useEditor, useFold, useRowDraft, useSheet } from '../drafts/Editor';
import { rowTitle } from '../drafts/problems';
import { isNew } from '../drafts/rowDraft';
import { rowOf } from '../drafts/sheet';
import { FoldButton } from '../form/FoldButton';
import { shownSections } from '../form/shownSections';
import { rowLabel } from '../models/wording';
import classes from './Inline.module.css';
import { MoveHandle } from './MoveHandle';
import { RowDetails } from './RowDetails';
import { RowTools } from './RowTools';

interface Props {
  rowKey: string;
  content: InlineContent;
  automatic: boolean;
}

export const StackedRow = memo(function StackedRow({ rowKey, content, automatic }: Props): ReactNode {
  const editor = useEditor();
  const draft = useRowDraft(rowKey);
  const title = useSheet((sheet) => rowTitle(sheet, rowOf(sheet, rowKey)));
  const noun = useSheet(({ inlines }) => inlines.get(draft.parent ?? '')?.description.label ?? '');
  const [open, setOpen] = useFold(rowKey, isNew(draft) || !automatic);
  const label = isNew(draft) ? t`New ${inSentence(noun)}` : rowLabel(draft.row);
  return (
    <div
      id={editor.elementId(rowKey)}
      className={classes.card}
      role="group"
      aria-label={title}
      data-row={rowKey}
      data-deleted={draft.deleted || undefined}
    >
      <div className={classes.cardHead}>
        {content.orderable && !draft.deleted && <MoveHandle draft={draft} title={title} />}
        {draft.deleted ? (
          <del className={classes.label}>{label}</del>
        ) : (
          <FoldButton open={open} onChange={setOpen}>
            <bdi>{label}</bdi>
          </FoldButton>
        )}
        <div className={classes.tools}>
          <RowTools draft={draft} title={title} content={content} />
        </div>
      </div>
      <RowDetails draft={draft} sections={shownSections(draft)} open={open} />
    </div>
  );
});
