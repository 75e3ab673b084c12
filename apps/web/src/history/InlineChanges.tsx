import type { HistoryEntry } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rich } from '../language/rich';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import classes from './History.module.css';

type InlineRow = HistoryEntry['inlines'][number];

function describe(row: InlineRow): ReactNode {
  const name =
    row.model === null ? (
      t`“${rowLabel(row)}”`
    ) : (
      <a href={rowHref(row.model, row.id, 'history')}>{rowLabel(row)}</a>
    );
  const kind = inSentence(row.modelLabel);
  const namesKind = row.label.startsWith(`${row.modelLabel} `);
  switch (row.action) {
    case 'add':
      return namesKind ? rich`added ${name}` : rich`added the ${kind} ${name}`;
    case 'change':
      return namesKind ? rich`changed ${name}` : rich`changed the ${kind} ${name}`;
    case 'delete':
      return namesKind ? rich`deleted ${name}` : rich`deleted the ${kind} ${name}`;
    case 'restore':
      return namesKind ? rich`restored ${name}` : rich`restored the ${kind} ${name}`;
  }
}

/** The inline rows that a save touched, each leading to its own history. */
export function InlineChanges({ inlines }: Pick<HistoryEntry, 'inlines'>): ReactNode {
  return (
    <ul className={classes.inlines} aria-label={t`Inline rows`}>
      {inlines.map((row, index) => (
        <li key={index}>{describe(row)}</li>
      ))}
    </ul>
  );
}
