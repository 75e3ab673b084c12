import { useLayoutEffect } from 'react';
import { Store } from '../shell/Store';

/** The job that the page itself shows, which the tray leaves out. */
export const jobOnPage = new Store<string | undefined>(undefined);

export function useJobOnPage(id: string): void {
  useLayoutEffect(() => {
    jobOnPage.set(id);
    return () => jobOnPage.set(undefined);
  }, [id]);
}
