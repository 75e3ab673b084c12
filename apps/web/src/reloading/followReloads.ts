import { queryClient } from '../api/queryClient';

let reloaded = false;

/** Whether `teal serve --watch` has changed the configuration under this page. */
export function hasReloaded(): boolean {
  return reloaded;
}

/** Reads everything again in place, so that what is open or typed stays. */
export function followReloads(): void {
  addEventListener('teal:reload', () => {
    reloaded = true;
    queryClient.removeQueries({ type: 'inactive' });
    void queryClient.invalidateQueries();
  });
}
