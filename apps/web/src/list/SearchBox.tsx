import { CloseButton, Input } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useRef, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import { useSingleKeys } from '../shortcuts/useSingleKeys';
import classes from './List.module.css';
import { paramOf, setParam } from './listParams';
import type { List } from './useList';

const PAUSE_MS = 250;

interface Props {
  list: List;
  fields: readonly string[];
  help: string | undefined;
}

export function SearchBox({ list, fields, help }: Props): ReactNode {
  const applied = paramOf(list.query, 'q');
  /** What has been typed and is not in the address yet. */
  const [typed, setTyped] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  useSingleKeys({ '/': () => input.current?.select() });

  const searchSoon = useDebouncedCallback((text: string) => {
    // Refining a search replaces it, so that Back does not step through every letter.
    if (text !== applied)
      list.setQuery(setParam(list.query, 'q', text), { replace: applied !== '' && text !== '' });
    setTyped(undefined);
  }, PAUSE_MS);

  function searchNow(text: string): void {
    searchSoon(text);
    searchSoon.flush();
  }

  const text = typed ?? applied;
  const hint = fields.length > 0 ? t`Search ${fields.map(inSentence).join(', ')}` : t`Search`;
  return (
    <form role="search" className={classes.search} onSubmit={onSubmit(() => searchNow(text))}>
      <Input
        ref={input}
        type="search"
        aria-label={t`Search`}
        aria-description={help}
        placeholder={hint}
        title={hint}
        leftSection={<IconSearch size={14} />}
        rightSection={
          text && <CloseButton size="sm" aria-label={t`Clear search`} onClick={() => searchNow('')} />
        }
        rightSectionPointerEvents="auto"
        value={text}
        onChange={({ target }) => {
          setTyped(target.value);
          searchSoon(target.value);
        }}
      />
    </form>
  );
}
