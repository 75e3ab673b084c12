import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { useEditor } from '../drafts/Editor';
import { revertRow } from '../drafts/inlineRows';
import { isNew, type RowDraft, WHOLE_ROW } from '../drafts/rowDraft';
import { Section } from '../form/Section';
import type { ShownSection } from '../form/shownSections';
import { Notice } from '../page/Notice';
import { DeletionPreview } from './DeletionPreview';
import { Inline } from './Inline';
import classes from './Inline.module.css';

interface Props {
  draft: RowDraft;
  sections: readonly ShownSection[];
  open: boolean;
  headless?: boolean;
}

/** What is under an inline row's first line: its error, and its fields and inlines or what deleting it does. */
export function RowDetails({ draft, sections, open, headless }: Props): ReactNode {
  const editor = useEditor();
  const error = draft.errors.get(WHOLE_ROW);
  const unfolded = open && !draft.deleted;
  return (
    <div className={classes.details}>
      {error && (
        <Notice tone="danger">
          {error}{' '}
          {!isNew(draft) && (
            <button
              type="button"
              className={classes.revert}
              onClick={() => editor.edit((sheet) => revertRow(sheet, draft.key))}
            >{t`Undo my changes to it`}</button>
          )}
        </Notice>
      )}
      {draft.deleted && <DeletionPreview place={draft.place} />}
      {unfolded && sections.map((shown) => <Section key={shown.key} rowKey={draft.key} shown={shown} />)}
      {unfolded && draft.inlines.map((key) => <Inline key={key} inlineKey={key} headless={headless} />)}
    </div>
  );
}
