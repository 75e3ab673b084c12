import type { ColumnDescription } from '@teal/contracts';
import { useState } from 'react';
import type { List } from '../list/useList';
import { shownColumns } from './shownColumns';

interface ColumnChoice {
  /** Every column. One that is ticked or unticked keeps its place, so nothing moves under the pointer. */
  order: readonly ColumnDescription[];
  shown: readonly string[];
  toggle: (name: string) => void;
  /** Puts a column in the place of another. */
  move: (name: string, to: string | undefined) => void;
  reset: () => void;
}

export function useColumnChoice(all: readonly ColumnDescription[], list: List): ColumnChoice {
  const namesOf = (chosen: readonly string[]): string[] => shownColumns(all, chosen).map(({ name }) => name);
  const shownFirst = (names: string[]): string[] => [...new Set([...names, ...all.map(({ name }) => name)])];
  const shown = namesOf(list.columns);
  const [order, setOrder] = useState(() => shownFirst(shown));

  return {
    order: shownColumns(all, order),
    shown,
    toggle(name) {
      const next = order.filter((other) => shown.includes(other) !== (other === name));
      if (next.length > 0) list.setColumns(next);
    },
    move(name, to) {
      if (to === undefined || to === name) return;
      const next = order.filter((other) => other !== name).toSpliced(order.indexOf(to), 0, name);
      setOrder(next);
      list.setColumns(next.filter((other) => shown.includes(other)));
    },
    reset() {
      setOrder(shownFirst(namesOf([])));
      list.setColumns([]);
    },
  };
}
