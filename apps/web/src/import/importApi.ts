import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ImportDescription, ImportSettings } from '@teal/contracts';
import { modelPath } from '../api/paths';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { followJob } from '../jobs/followedJobs';
import { importHref } from '../navigation/hrefs';

export function importPath(key: string, id: string): string {
  return `${modelPath(key)}/imports/${encodeURIComponent(id)}`;
}

export function keepImport(upload: ImportDescription): ImportDescription {
  queryClient.setQueryData(['import', upload.id], upload);
  return upload;
}

export function rereadImport(id: string): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ['import', id] });
}

export function useImport(key: string, id: string): UseQueryResult<ImportDescription> {
  return useQuery({
    queryKey: ['import', id],
    queryFn: ({ signal }) => request<'getImport'>('GET', importPath(key, id), { signal }),
    // The server reads the file's start for each answer, and each change brings a new one anyway.
    staleTime: 60_000,
  });
}

export async function changeImport(
  key: string,
  id: string,
  body: ImportSettings,
): Promise<ImportDescription> {
  return keepImport(await request<'changeImport'>('PUT', `${importPath(key, id)}/settings`, { body }));
}

export function isReady({ questions, problems }: ImportDescription): boolean {
  return questions.length + problems.length === 0;
}

export async function runImport(key: string, upload: ImportDescription, dryRun: boolean): Promise<void> {
  const { job } = await request<'runImport'>('POST', `${importPath(key, upload.id)}/runs`, {
    body: { dryRun },
  });
  keepImport({ ...upload, run: { job, dryRun } });
  followJob(job, importHref(key, upload.id));
}
