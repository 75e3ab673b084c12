import { useCallback, useState } from 'react';
import { useSession } from '../session/useSession';

function read(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

/** A preference of the signed-in person in this browser. What comes back may be anything, so check it. */
export function useStored(name: string): [stored: unknown, store: (value: unknown) => void] {
  const key = `teal:${useSession().user?.id ?? ''}:${name}`;
  const [stored, setStored] = useState(() => read(key));

  const store = useCallback(
    (value: unknown): void => {
      setStored(value);
      try {
        localStorage.setItem(key, JSON.stringify(value));
      } catch {
        // Storage may be switched off; the preference then lasts as long as the view.
      }
    },
    [key],
  );

  return [stored, store];
}
