import { useEffect, useEffectEvent } from 'react';
import { Store } from '../shell/Store';

export interface PageCommands {
  /** What they act on. */
  heading: string;
  labels: readonly string[];
  run: (index: number) => void;
}

/** What the open page offers in the palette. The latest offer counts, since a dialog covers its page. */
export const pageCommands = new Store<readonly PageCommands[]>([]);

export function usePageCommands({ heading, labels, run }: PageCommands): void {
  const runLatest = useEffectEvent(run);
  const names = JSON.stringify(labels);
  useEffect(() => {
    const offer = {
      heading,
      labels: JSON.parse(names) as string[],
      run: (index: number) => runLatest(index),
    };
    pageCommands.set([...pageCommands.get(), offer]);
    return () => pageCommands.set(pageCommands.get().filter((other) => other !== offer));
  }, [heading, names]);
}
