import { Button } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconHourglass } from '@tabler/icons-react';
import type { MissingIndex } from '@teal/contracts';
import { type ReactNode, useRef } from 'react';
import type { ApiError } from '../api/ApiError';
import { EmptyState } from '../page/EmptyState';
import layout from '../page/layout.module.css';
import classes from './SlowQuery.module.css';
import type { List } from './useList';

const USES = { sort: 'Sorting by', filter: 'Filtering by', search: 'Searching', column: 'The column' };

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
      <p>
        {USES[use]} <strong>{label}</strong> has no index.
      </p>
      <Button variant="default" size="xs" onClick={copy}>
        {clipboard.copied ? 'Copied' : 'Copy SQL'}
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
      title="That took too long"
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
                {before === undefined ? 'Clear search, filters and sort' : 'Back to the last view'}
              </Button>
            )}
            <Button variant="default" onClick={() => void list.retry()}>
              Try again
            </Button>
          </div>
        </>
      }
    >
      {error.message}
    </EmptyState>
  );
}
