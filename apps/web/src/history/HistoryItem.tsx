import type { HistoryEntry, ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { inSentence } from '../models/wording';
import { Value } from '../values/Value';
import { ACTIONS } from './actions';
import { ChangesTable, sidesOf } from './ChangesTable';
import { EntryOrigin } from './EntryOrigin';
import classes from './History.module.css';
import { InlineChanges } from './InlineChanges';
import { RevertButton } from './RevertButton';

interface Props {
  model: ModelDescription;
  rowId: string;
  source: string;
  entry: HistoryEntry;
  revertible: boolean;
}

export function HistoryItem({ model, rowId, source, entry, revertible }: Props): ReactNode {
  const { verb, icon: Glyph } = ACTIONS[entry.action];
  return (
    <li>
      <div className={classes.header}>
        <Glyph size={14} aria-hidden />
        <span>
          <strong>{entry.user}</strong> {verb} this {inSentence(model.label)}
        </span>
        <Value shape={{ widget: 'timestamptz' }} value={entry.at} />
        {revertible && <RevertButton model={model} rowId={rowId} entry={entry} />}
      </div>
      {entry.message && <p className={classes.message}>{entry.message}</p>}
      <ChangesTable model={model} entry={entry} sides={sidesOf(entry)} />
      {entry.inlines.length > 0 && <InlineChanges inlines={entry.inlines} />}
      <EntryOrigin entry={entry} source={source} />
    </li>
  );
}
