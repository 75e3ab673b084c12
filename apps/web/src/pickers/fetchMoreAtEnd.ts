import type { UIEventHandler } from 'react';

const NEAR = 48;

/** A scroll handler for a list that comes in pages. */
export function fetchMoreAtEnd(fetchMore: (() => void) | undefined): UIEventHandler {
  return ({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
    if (scrollHeight - scrollTop - clientHeight < NEAR) fetchMore?.();
  };
}
