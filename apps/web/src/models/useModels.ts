import { queryOptions, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ModelDescription, ModelSummary } from '@teal/contracts';
import { modelPath, sitePath } from '../api/paths';
import { request } from '../api/request';

const staleTime = 60_000;
const OUTAGE_WAIT_MS = 10_000;

const listed = queryOptions({
  queryKey: ['models'],
  queryFn: () => request<'listModels'>('GET', `${sitePath()}/models`),
  staleTime,
  refetchInterval: ({ state }) => (state.data?.unreachable ? OUTAGE_WAIT_MS : false),
});

export function useModels(): UseQueryResult<ModelSummary[]> {
  return useQuery({ ...listed, select: ({ models }) => models });
}

/** The data sources that are down. */
export function useUnreachable(): readonly string[] {
  return useQuery(listed).data?.unreachable ?? [];
}

export function useModel(key: string): UseQueryResult<ModelDescription> {
  return useQuery({
    queryKey: ['models', key],
    queryFn: () => request<'describeModel'>('GET', modelPath(key)),
    staleTime,
  });
}
