import { useQuery } from '@tanstack/react-query';
import type { RolloutRight } from '@teal/contracts';
import { request } from '../api/request';
import { useSession } from '../session/useSession';

export function useRolloutRight(): RolloutRight {
  const { user } = useSession();
  const { data } = useQuery({
    queryKey: ['rollouts', 'right'],
    queryFn: () => request<'getOwnRolloutRight'>('GET', '/rollouts/right'),
    enabled: !user?.superuser,
    staleTime: 60_000,
  });
  return user?.superuser ? 'run' : (data?.right ?? 'none');
}
