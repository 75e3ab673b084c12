import { useWindowEvent } from '@mantine/hooks';
import type { RefObject } from 'react';

/** Ctrl or ⌘ with Enter saves, and with S saves and stays. Within a dialog they are for its own `form`. */
export function useSaveKeys(
  save: () => void,
  saveAndStay: () => void,
  form?: RefObject<Element | null>,
): void {
  useWindowEvent('keydown', (event) => {
    const action = event.key === 'Enter' ? save : event.key === 's' ? saveAndStay : undefined;
    if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    const dialogOf = (element: unknown): Element | null =>
      element instanceof Element ? element.closest('[role="dialog"]') : null;
    if (dialogOf(event.target) !== dialogOf(form?.current)) return;
    event.preventDefault();
    action();
  });
}
