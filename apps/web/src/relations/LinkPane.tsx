import { Input } from '@mantine/core';
import { IconPlus, IconSearch, IconX } from '@tabler/icons-react';
import type { Link } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { fetchMoreAtEnd } from '../pickers/fetchMoreAtEnd';
import type { PagedChoices } from '../pickers/usePagedChoices';
import type { InputBinding } from '../widgets/WidgetProps';
import classes from './Relations.module.css';

const VERBS = {
  choose: {
    Glyph: IconPlus,
    one: (label: string): string => t`Choose ${label}`,
    these: (count: number): string => t`Choose these ${formatNumber(count)}`,
    all: t`Choose all`,
  },
  remove: {
    Glyph: IconX,
    one: (label: string): string => t`Remove ${label}`,
    these: (count: number): string => t`Remove these ${formatNumber(count)}`,
    all: t`Remove all`,
  },
};

interface Props {
  title: string;
  searchLabel: string;
  verb: keyof typeof VERBS;
  input?: InputBinding;
  search: string;
  onSearch: (search: string) => void;
  /** The rows that were moved here and are not saved yet. */
  unsaved: readonly Link[];
  links: readonly Link[];
  /** Absent where the server has nothing to give. */
  found: PagedChoices | undefined;
  onMove: (links: readonly Link[]) => void;
  tool?: ReactNode;
}

/** One side of a dual list. Its rows are one tab stop, and the arrow keys go through them. */
export function LinkPane({
  title,
  searchLabel,
  verb,
  input,
  search,
  onSearch,
  unsaved,
  links,
  found,
  onMove,
  tool,
}: Props): ReactNode {
  const searchBox = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLUListElement>(null);
  const shown = [...unsaved, ...links];
  const { Glyph, one, these, all } = VERBS[verb];
  const buttons = (): HTMLElement[] => [...(list.current?.querySelectorAll('button') ?? [])];

  function step(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const next = buttons().indexOf(event.target as HTMLElement) + (event.key === 'ArrowDown' ? 1 : -1);
    (next < 0 ? searchBox.current : buttons()[next])?.focus();
  }

  function onSearchKey(event: KeyboardEvent): void {
    step(event);
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (search !== '' && !found?.stale) onMove(shown.slice(0, 1));
  }

  function move(link: Link, index: number): void {
    (buttons()[index + 1] ?? buttons()[index - 1] ?? searchBox.current)?.focus();
    onMove([link]);
  }

  const empty = shown.length === 0 && !found?.fetchMore;
  const note =
    found && !found.firstPage ? found.note : empty && (search === '' ? t`None` : t`Nothing matches.`);
  return (
    <div className={classes.pane} role="group" aria-label={title}>
      <div className={classes.paneTitle}>
        <span>{title}</span>
        {tool}
      </div>
      <Input
        {...input}
        ref={searchBox}
        aria-label={searchLabel}
        placeholder={t`Search`}
        autoComplete="off"
        leftSection={<IconSearch size={14} />}
        value={search}
        onChange={({ target }) => onSearch(target.value)}
        onKeyDown={onSearchKey}
      />
      <ul ref={list} aria-busy={found?.stale} onKeyDown={step} onScroll={fetchMoreAtEnd(found?.fetchMore)}>
        {shown.map((link, index) => (
          <li key={link.id}>
            <button
              type="button"
              tabIndex={index === 0 ? 0 : -1}
              aria-label={one(rowLabel(link))}
              data-unsaved={index < unsaved.length || undefined}
              onClick={({ detail }) => detail < 2 && move(link, index)}
            >
              <span>{rowLabel(link)}</span>
              <Glyph size={14} aria-hidden />
            </button>
          </li>
        ))}
        {found?.fetchMore && (
          <li>
            <button
              type="button"
              className={layout.link}
              tabIndex={shown.length === 0 ? 0 : -1}
              onClick={found.fetchMore}
            >{t`Show more`}</button>
          </li>
        )}
        {note && <li className={classes.paneNote}>{note}</li>}
      </ul>
      <button
        type="button"
        className={layout.link}
        disabled={shown.length === 0}
        onClick={() => {
          searchBox.current?.focus();
          onMove(shown);
        }}
      >
        {found?.fetchMore ? these(shown.length) : all}
      </button>
    </div>
  );
}
