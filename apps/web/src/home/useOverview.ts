import { useQuery } from '@tanstack/react-query';
import type { Overview } from '@teal/contracts';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';
import { zoneName } from '../values/localTime';

/** A page of cards takes no more of the database's connections than this. */
const lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];

function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = (lanes.shift() ?? Promise.resolve()).then(work);
  lanes.push(result.catch(() => undefined));
  return result;
}

export function useOverview(key: string, enabled: boolean): Overview | undefined {
  const path = withQuery(`${modelPath(key)}/overview`, new URLSearchParams({ tz: zoneName() }));
  return useQuery({
    queryKey: ['rows', key, 'overview'],
    queryFn: ({ signal }) => inTurn(() => request<'getOverview'>('GET', path, { signal })),
    staleTime: 60_000,
    enabled,
  }).data;
}
