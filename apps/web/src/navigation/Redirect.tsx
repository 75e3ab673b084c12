import { useEffect } from 'react';
import { navigate } from './router';

export function Redirect({ to }: { to: string }): null {
  useEffect(() => navigate(to, { replace: true, unguarded: true }), [to]);
  return null;
}
