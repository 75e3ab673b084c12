import type { HistoryEntry, ModelDescription } from '@teal/contracts';
import { inSentence } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rich } from '../language/rich';
import { Value } from '../values/Value';
import { ACTIONS } from './actions';
import { ChangesTable, sidesOf } from './ChangesTable';
import { EntryOrigin } from './EntryOrigin';
import classes from './History.module.css';
import { InlineChanges } from './InlineChanges';
import { RevertButton } from './RevertButton';

const HEADLINES: Record<HistoryEntry['action'], (user: ReactNode, kind: string) => ReactNode> = {
  add: (user, kind) => rich`${user} added this ${kind}`,
  change: (user, kind) => rich`${user} changed this ${kind}`,
  delete: (user, kind) => rich`${user} deleted this ${kind}`,
  restore: (user, kind) => rich`${user} restored this ${kind}`,
};

interface Props {
  model: ModelDescription;
  rowId: string;
  source: string;
  entry: HistoryEntry;
  revertible: boolean;
}

export function HistoryItem({ model, rowId, source, entry, revertible }: Props): ReactNode {
  const { icon: Glyph } = ACTIONS[entry.action];
  return (
    <li>
      <div className={classes.header}>
        <Glyph size={14} aria-hidden />
        <span>{HEADLINES[entry.action](<strong>{entry.user}</strong>, inSentence(model.label))}</span>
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
