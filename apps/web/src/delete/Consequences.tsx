import type { DeletePreview } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { DependantList } from './DependantList';

interface Props {
  preview: DeletePreview;
  hasTrash?: boolean;
  /** The row is only marked, which can still be taken back. */
  deferred?: boolean;
}

function summary({ preview, hasTrash, deferred }: Props): string | undefined {
  const { allowed, soft, dependants } = preview;
  if (!allowed) {
    if (dependants.some(({ effect }) => effect === 'protect'))
      return t`Other rows depend on it. Delete them or point them elsewhere first.`;
    return dependants.some(({ forbidden }) => forbidden)
      ? t`Rows that you may not delete would go with it. Ask a superuser for the right.`
      : undefined;
  }
  if (soft && hasTrash) return t`It goes to the trash, from where you can restore it.`;
  if (soft) return t`It will only be marked as deleted, and stays in the database.`;
  if (deferred) return dependants.length > 0 ? t`That affects other rows:` : t`No other row refers to it.`;
  return dependants.length > 0
    ? t`This cannot be undone, and it affects other rows:`
    : t`This cannot be undone. No other row refers to it.`;
}

/** What deleting a row would do, or why it cannot be done. */
export function Consequences(props: Props): ReactNode {
  const { dependants, notes, refusals } = props.preview;
  const sentence = summary(props);
  return (
    <>
      {refusals.map((refusal) => (
        <Notice key={refusal} tone="danger">
          {refusal}
        </Notice>
      ))}
      {sentence && <p className={layout.muted}>{sentence}</p>}
      {dependants.length > 0 && <DependantList dependants={dependants} />}
      {notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
    </>
  );
}
