import { Button } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconHourglass } from '@tabler/icons-react';
import type { MissingIndex } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useRef } from 'react';
import type { ApiError } from '../api/ApiError';
import { rich } from '../language/rich';
import { EmptyState } from '../page/EmptyState';
import layout from '../page/layout.module.css';
import classes from './SlowQuery.module.css';
import type { List } from './useList';

const USES: Record<MissingIndex['use'], (label: ReactNode) => ReactNode> = {
  sort: (label) => rich`Sorting by ${label} has no index.`,
  filter: (label) => rich`Filtering by ${label} has no index.`,
  search: (label) => rich`Searching ${label} has no index.`,
  column: (label) => rich`The column ${label} has no index.`,
};

function IndexAdvice({ use, label, sql }: MissingIndex): ReactNode {
  const clipboard = useClipboard();
  const code = useRef<HTMLElement>(null);

  function copy(): void {
    // A page served over plain HTTP has no clipboard, so the text is also left selected.
    if (code.current) getSelection()?.selectAllChildren(code.current);
    clipboard.copy(sql);
  }

  return (
    <li className={classes.advice}>
      <p>{USES[use](<strong>{label}</strong>)}</p>
      <Button variant="default" size="xs" onClick={copy}>
        {clipboard.copied ? t`Copied` : t`Copy SQL`}
      </Button>
      <code ref={code}>{sql}</code>
    </li>
  );
}

interface Props {
  error: ApiError;
  list: List;
  /** The last query that gave rows. */
  lastQuery: string | undefined;
}

export default function SlowQuery({ error, list, lastQuery }: Props): ReactNode {
  const before = lastQuery === list.query ? undefined : lastQuery;
  return (
    <EmptyState
      icon={IconHourglass}
      title={t`That took too long`}
      action={
        <>
          <ul className={classes.list}>
            {error.missingIndexes.map((index) => (
              <IndexAdvice key={`${index.use} ${index.label} ${index.sql}`} {...index} />
            ))}
          </ul>
          <div className={layout.row}>
            {(before !== undefined || list.query !== '') && (
              <Button component="a" href={list.hrefFor(before ?? '')}>
                {before === undefined ? t`Clear search, filters and sort` : t`Back to the last view`}
              </Button>
            )}
            <Button variant="default" onClick={() => void list.retry()}>{t`Try again`}</Button>
          </div>
        </>
      }
    >
      {error.message}
    </EmptyState>
  );
}
