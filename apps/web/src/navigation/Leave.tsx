import { useEffect } from 'react';

/** Replaces this page with one outside the portal. */
export function Leave({ to }: { to: string }): null {
  useEffect(() => location.replace(to), [to]);
  return null;
}
