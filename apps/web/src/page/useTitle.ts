import { useEffect } from 'react';
import { useSessionQuery } from '../session/useSession';

export function useTitle(title: string): void {
  const site = useSessionQuery().data?.siteHeader ?? 'Teal';
  useEffect(() => {
    document.title = `${title} · ${site}`;
  }, [title, site]);
}
