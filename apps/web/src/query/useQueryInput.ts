import type { Completions, Problem } from '@teal/contracts';
import { type ComponentProps, type KeyboardEvent, type RefObject, useState } from 'react';
import { flushSync } from 'react-dom';
import { positionOf } from '../api/ApiError';
import { paramOf, setParam } from '../list/listParams';
import type { List } from '../list/useList';
import { useCompletions } from './useCompletions';

export interface QueryInput {
  text: string;
  suggestions: Completions['suggestions'];
  /** The highlighted suggestion, or -1. */
  active: number;
  /** What the server said of this very text. */
  mistake: (NonNullable<Problem['position']> & { message: string }) | undefined;
  accept: (index: number) => void;
  run: () => void;
  handlers: ComponentProps<'input'>;
}

export function useQueryInput(
  key: string,
  list: List,
  input: RefObject<HTMLInputElement | null>,
): QueryInput {
  const applied = paramOf(list.query, 'where');
  const [draft, setDraft] = useState({ applied, text: applied });
  if (draft.applied !== applied) setDraft({ applied, text: applied });
  const { text } = draft;
  const [caret, setCaret] = useState(0);
  const [open, setOpen] = useState(false);
  const [highlighted, setHighlighted] = useState(-1);

  const before = text.slice(0, caret);
  const found = useCompletions(key, before, open);
  // Suggestions for earlier text are good only as long as they still complete what is being typed.
  const suggestions =
    !open || !found
      ? []
      : found.suggestions.filter(
          (suggestion) =>
            found.before === before ||
            (before.startsWith(found.before) &&
              suggestion.text.toLowerCase().startsWith(before.slice(found.from).toLowerCase())),
        );
  const active = highlighted < suggestions.length ? highlighted : -1;
  const position = text === applied ? positionOf(list.error) : undefined;

  function edit(next: string, at: number): void {
    setDraft({ applied, text: next });
    setCaret(at);
    setHighlighted(-1);
    setOpen(true);
  }

  function accept(index: number): void {
    const head = text.slice(0, found?.from) + (suggestions[index]?.text ?? '');
    flushSync(() => edit(head + text.slice(caret), head.length));
    input.current?.setSelectionRange(head.length, head.length);
  }

  function run(): void {
    setOpen(false);
    // Correcting a mistake replaces it, so that Back does not lead through it.
    list.setQuery(setParam(list.query, 'where', text.trim()), { replace: list.error !== null });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const { length } = suggestions;
    const midWord = length > 0 && found !== undefined && found.from < caret;
    if (event.key === 'ArrowDown' && !open) setOpen(true);
    else if (event.key === 'ArrowDown') setHighlighted(active + 1 < length ? active + 1 : -1);
    else if (event.key === 'ArrowUp') setHighlighted(active < 0 ? length - 1 : active - 1);
    else if (event.key === 'Escape' && open) setOpen(false);
    else if (event.key === 'Enter' && active >= 0) accept(active);
    else if (event.key === 'Tab' && !event.shiftKey && (active >= 0 || midWord)) accept(Math.max(active, 0));
    else return;
    event.preventDefault();
  }

  return {
    text,
    suggestions,
    active,
    mistake: position && list.error ? { ...position, message: list.error.message } : undefined,
    accept,
    run,
    handlers: {
      onKeyDown,
      onChange: ({ target }) => edit(target.value, target.selectionStart ?? target.value.length),
      onSelect: ({ currentTarget }) => setCaret(currentTarget.selectionStart ?? 0),
      onFocus: () => setOpen(text === ''),
      onBlur: () => setOpen(false),
    },
  };
}
