import { useEffect } from 'react';
import { currentSite } from '../sites/currentSite';

export function useTitle(title: string): void {
  const site = currentSite().title;
  useEffect(() => {
    document.title = `${title} · ${site}`;
  }, [title, site]);
}
