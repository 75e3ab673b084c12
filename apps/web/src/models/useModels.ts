import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ModelDescription, ModelSummary } from '@teal/contracts';
import { modelPath, SITE_PATH } from '../api/paths';
import { request } from '../api/request';

const staleTime = 60_000;

export function useModels(): UseQueryResult<ModelSummary[]> {
  return useQuery({
    queryKey: ['models'],
    queryFn: async () => (await request<'listModels'>('GET', `${SITE_PATH}/models`)).models,
    staleTime,
  });
}

export function useModel(key: string): UseQueryResult<ModelDescription> {
  return useQuery({
    queryKey: ['models', key],
    queryFn: () => request<'describeModel'>('GET', modelPath(key)),
    staleTime,
  });
}
