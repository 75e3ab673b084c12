import type { HistoryEntry } from '@teal/contracts';
import type { ReactNode } from 'react';
import { inSentence, rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { ACTIONS } from './actions';
import classes from './History.module.css';

/** The inline rows that a save touched, each leading to its own history. */
export function InlineChanges({ inlines }: Pick<HistoryEntry, 'inlines'>): ReactNode {
  return (
    <ul className={classes.inlines} aria-label="Inline rows">
      {inlines.map((row, index) => (
        <li key={index}>
          {ACTIONS[row.action].verb}{' '}
          {!row.label.startsWith(`${row.modelLabel} `) && `the ${inSentence(row.modelLabel)} `}
          {row.model === null ? (
            `“${rowLabel(row)}”`
          ) : (
            <a href={rowHref(row.model, row.id, 'history')}>{rowLabel(row)}</a>
          )}
        </li>
      ))}
    </ul>
  );
}
