import { createContext } from 'react';
import { Store } from '../shell/Store';
import { NO_TICKS, rangeOf, type Ticks, withTicks } from './ticks';

/** The ticks of one list under one condition. Each box follows it alone, so a tick renders no row. */
export class ListSelection extends Store<Ticks> {
  #anchor: string | undefined;

  constructor(readonly condition: string) {
    super(NO_TICKS);
  }

  /** With `page`, every row of it from the last one ticked goes the same way. */
  tick(id: string, ticked: boolean, page?: readonly string[]): void {
    this.set(withTicks(this.get(), page ? rangeOf(page, this.#anchor, id) : [id], ticked));
    this.#anchor = id;
  }

  readonly clear = (): void => {
    this.#anchor = undefined;
    this.set(NO_TICKS);
  };
}

/** Absent where rows cannot be ticked. `pageIds` are the rows on screen, in their order. */
export const Ticking = createContext<{ selection: ListSelection; pageIds: readonly string[] } | undefined>(
  undefined,
);
