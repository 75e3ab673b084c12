import { useEffect, useEffectEvent } from 'react';

const BUSY =
  'input:not([type="checkbox"]), textarea, select, [role="dialog"], [role="menu"], [aria-expanded="true"]';

/** A opens the actions and Escape clears the selection, so that neither is a hundred rows of Tab away. */
export function useBarKeys(enabled: boolean, { open, clear }: { open: () => void; clear: () => void }): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey || (target instanceof Element && target.closest(BUSY))) return;
    if (document.querySelector('[aria-modal="true"]')) return;
    if (key === 'Escape') clear();
    else if (key.toLowerCase() === 'a') {
      // The menu would take the same key for one pressed outside it, and close.
      event.stopPropagation();
      open();
    }
  });
  useEffect(() => {
    if (!enabled) return;
    // Capturing sees a popover while it is still open, before the same key closes it.
    addEventListener('keydown', onKey, { capture: true });
    return () => removeEventListener('keydown', onKey, { capture: true });
  }, [enabled]);
}
