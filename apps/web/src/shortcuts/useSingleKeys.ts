import { useEffect, useEffectEvent, useRef } from 'react';
import { overlay } from '../palette/overlay';

const STORED = 'teal-single-keys';
const SEQUENCE_MS = 1500;
const BUSY =
  'input:not([type="checkbox"]), textarea, select, [contenteditable], [role="dialog"], [role="menu"], [aria-haspopup][aria-expanded="true"]';

/** People who dictate, or whose hands slip, can switch off the keys that need no modifier. */
export function hasSingleKeys(): boolean {
  try {
    return localStorage.getItem(STORED) !== 'off';
  } catch {
    return true;
  }
}

export function setSingleKeys(on: boolean): void {
  localStorage.setItem(STORED, on ? 'on' : 'off');
}

/** Runs `keys['n']` at that key, or `keys['g h']` at those two in turn, unless someone is typing or a dialog is open. */
export function useSingleKeys(keys: Partial<Record<string, () => void>>): void {
  const previous = useRef({ key: '', at: 0 });
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { target, ctrlKey, metaKey, altKey, timeStamp } = event;
    if (ctrlKey || metaKey || altKey || (target instanceof Element && target.closest(BUSY))) return;
    const key = event.key.toLowerCase();
    if (
      overlay.get() ||
      document.querySelector('[aria-modal="true"]') ||
      (key.length === 1 && !hasSingleKeys())
    )
      return;
    const follows = timeStamp - previous.current.at < SEQUENCE_MS;
    const run = (follows ? keys[`${previous.current.key} ${key}`] : undefined) ?? keys[key];
    previous.current = { key, at: timeStamp };
    if (!run) return;
    if (key.length === 1) {
      // What it opens would otherwise take the same key.
      event.preventDefault();
      event.stopPropagation();
    }
    run();
  });
  useEffect(() => {
    // Capturing sees a popover while it is still open, before the same key closes it.
    addEventListener('keydown', onKey, { capture: true });
    return () => removeEventListener('keydown', onKey, { capture: true });
  }, []);
}
