import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Session } from '@teal/contracts';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { applyPreferences } from '../language/applyPreferences';
import { sessionExpired } from './sessionExpired';

export function useSessionQuery(): UseQueryResult<Session> {
  return useQuery({
    queryKey: ['session'],
    async queryFn() {
      const session = await request<'getSession'>('GET', '/session');
      applyPreferences(session);
      return session;
    },
    staleTime: Infinity,
    // The page that reports a failure reads the session too, and must not start it over.
    retryOnMount: false,
  });
}

export function useSession(): Session {
  const { data } = useSessionQuery();
  if (!data) throw new Error('useSession needs the loaded session: call it below <Portal>.');
  return data;
}

/** Drops whatever an earlier person loaded in this tab. */
export function startSession(session: Session): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'session' });
  sessionExpired.set(false);
  applyPreferences(session);
  setSession(session);
}

export function setSession(session: Session): void {
  queryClient.setQueryData(['session'], session);
}
