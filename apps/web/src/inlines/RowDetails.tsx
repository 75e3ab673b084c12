import type { ReactNode } from 'react';
import { type RowDraft, WHOLE_ROW } from '../drafts/rowDraft';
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
}

/** What is under an inline row's first line: its error, and its fields and inlines or what deleting it does. */
export function RowDetails({ draft, sections, open }: Props): ReactNode {
  const error = draft.errors.get(WHOLE_ROW);
  const unfolded = open && !draft.deleted;
  return (
    <div className={classes.details}>
      {error && <Notice tone="danger">{error}</Notice>}
      {draft.deleted && <DeletionPreview place={draft.place} />}
      {unfolded && sections.map((shown) => <Section key={shown.key} rowKey={draft.key} shown={shown} />)}
      {unfolded && draft.inlines.map((key) => <Inline key={key} inlineKey={key} />)}
    </div>
  );
}
