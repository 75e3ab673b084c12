import type { ActionPreview, ModelDescription } from '@teal/contracts';
import { countOf, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { DependantList } from '../delete/DependantList';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';

interface Props {
  model: ModelDescription;
  count: number;
  deletion: NonNullable<ActionPreview['deletion']>;
}

function summary({ model, count, deletion: { soft, dependants, examined } }: Props): string {
  const one = count === 1;
  if (soft && model.list.hasTrash)
    return one
      ? t`It goes to the trash, from where you can restore it.`
      : t`They go to the trash, from where you can restore them.`;
  if (soft)
    return one
      ? t`It will only be marked as deleted, and not leave the database.`
      : t`They will only be marked as deleted, and not leave the database.`;
  if (dependants.length > 0) return t`This cannot be undone, and it affects other rows:`;
  if (examined < count) return t`This cannot be undone.`;
  return one
    ? t`This cannot be undone. No other row refers to it.`
    : t`This cannot be undone. No other row refers to them.`;
}

/** What deleting the selection would take along. */
export function Deletion(props: Props): ReactNode {
  const { model, count, deletion } = props;
  const { allowed, dependants, examined, notes, refusals } = deletion;
  return (
    <>
      {!allowed && (
        <Notice tone="warning">
          {count === 1
            ? t`It cannot be deleted.`
            : t`Those that cannot be deleted will stay, and be listed with the reason.`}
          {refusals.map((refusal) => (
            <p key={refusal}>{refusal}</p>
          ))}
        </Notice>
      )}
      {(allowed || count > 1) && <p className={layout.muted}>{summary(props)}</p>}
      {dependants.length > 0 && (
        <div>
          <DependantList dependants={dependants} several={count > 1} />
        </div>
      )}
      {examined < count && !deletion.soft && (
        <Notice>
          {t`Only the first ${countOf(examined, model)} were looked into. The others may take more with them.`}
        </Notice>
      )}
      {notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
    </>
  );
}
