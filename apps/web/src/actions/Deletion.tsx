import type { ActionPreview, ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { DependantList } from '../delete/DependantList';
import { countOf } from '../models/wording';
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
    return `${one ? 'It goes' : 'They go'} to the trash, from where you can restore ${one ? 'it' : 'them'}.`;
  if (soft) return `${one ? 'It' : 'They'} will only be marked as deleted, and not leave the database.`;
  if (dependants.length > 0) return 'This cannot be undone, and it affects other rows:';
  return examined < count
    ? 'This cannot be undone.'
    : `This cannot be undone. No other row refers to ${one ? 'it' : 'them'}.`;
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
            ? 'It cannot be deleted.'
            : 'Those that cannot be deleted will stay, and be listed with the reason.'}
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
          Only the first {countOf(examined, model)} were looked into. The others may take more with them.
        </Notice>
      )}
      {notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
    </>
  );
}
