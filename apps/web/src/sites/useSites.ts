import { useQuery } from '@tanstack/react-query';
import type { SiteSummary } from '@teal/contracts';
import { sitePath } from '../api/paths';
import { request } from '../api/request';
import { useSessionQuery } from '../session/useSession';
import { currentSite } from './currentSite';

const staleTime = 60_000;

/** The sites that the person may enter. Undefined until that is known; a plain portal is never asked. */
export function useSites(): readonly SiteSummary[] | undefined {
  const site = currentSite();
  const signedIn = Boolean(useSessionQuery().data?.user);
  const { data } = useQuery({
    queryKey: ['sites'],
    queryFn: () => request<'listSites'>('GET', '/sites'),
    enabled: signedIn && site.asksEntry,
    staleTime,
  });
  return site.asksEntry ? data?.sites : [site];
}

export function useIsKeptOut(): boolean {
  return useSites()?.every(({ name }) => name !== currentSite().name) ?? false;
}

/** What the site's `eachContext` gives. It is empty before signing in. */
export function useSiteContext(): {
  values: Readonly<Record<string, unknown>> | undefined;
  pending: boolean;
} {
  const enabled = Boolean(useSessionQuery().data?.user) && currentSite().hasContext;
  const { data, isFetched } = useQuery({
    queryKey: ['sites', 'context'],
    queryFn: () => request<'getSite'>('GET', sitePath()),
    enabled,
    staleTime,
  });
  return { values: data?.context, pending: enabled && !isFetched };
}
