import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import type { EndpointAddress, ListParameters, Loaded, RowList, Submitter } from '@teal/admin/ui';
import type { EndpointAnswer } from '@teal/contracts';
import { useRef } from 'react';
import { type ApiError, statusOf } from '../../api/ApiError';
import { idempotencyKey } from '../../api/idempotencyKey';
import { modelPath, sitePath, withQuery } from '../../api/paths';
import { CUSTOM_READS, forgetRows, queryClient } from '../../api/queryClient';
import { request } from '../../api/request';
import { listPath } from '../../list/listPath';
import { showMessages } from '../../saving/outcome';

function endpointPath(address: EndpointAddress): string {
  const [owner, name] =
    typeof address === 'string' ? [sitePath(), address] : [modelPath(address[0]), address[1]];
  return `${owner}/endpoints/${encodeURIComponent(name)}`;
}

function queryOf(parameters: object): string {
  const pairs = Object.entries(parameters).flatMap(([name, value]: [string, unknown]) =>
    [value ?? []].flat().map((each: unknown) => [name, String(each)]),
  );
  return new URLSearchParams(pairs).toString();
}

function useRead<Answer, Data>(path: string, select: (answer: Answer) => Data): Loaded<Data> {
  const { data, error, refetch } = useQuery<Answer, ApiError, Data>({
    queryKey: [...CUSTOM_READS, path],
    queryFn: ({ signal }) => request<'getSiteEndpoint', Answer>('GET', path, { signal }),
    select,
    placeholderData: keepPreviousData,
  });
  return { data, error, reload: () => void refetch() };
}

export function useRows(model: string, parameters: ListParameters = {}): Loaded<RowList> {
  return useRead(listPath(model, 'rows', queryOf(parameters)), (list: RowList) => list);
}

export function useEndpoint(address: EndpointAddress, input: unknown = {}): Loaded<unknown> {
  return useRead(
    withQuery(endpointPath(address), queryOf(input ?? {})),
    ({ result }: EndpointAnswer) => result,
  );
}

export function useSubmit(address: EndpointAddress): Submitter<unknown, unknown> {
  /** The request that may have been carried out although no answer came. */
  const unanswered = useRef<{ text: string; key: string }>(undefined);
  const { mutateAsync, isPending, error } = useMutation<EndpointAnswer, ApiError, unknown>({
    mutationFn(input = {}) {
      const [path, body] = [endpointPath(address), input as Record<string, unknown>];
      const text = JSON.stringify([path, body]);
      if (unanswered.current?.text !== text) unanswered.current = { text, key: idempotencyKey() };
      return request<'postSiteEndpoint'>('POST', path, { body, idempotencyKey: unanswered.current.key });
    },
    onSettled(_, failure) {
      const status = failure ? (statusOf(failure) ?? 0) : 200;
      if (status > 0 && status < 500) unanswered.current = undefined;
    },
    onSuccess(answer) {
      showMessages(answer);
      forgetRows();
      void queryClient.invalidateQueries({ queryKey: ['rows'] }, { cancelRefetch: false });
    },
  });
  return {
    submit: (input) =>
      mutateAsync(input).then(
        ({ result }) => ({ result }),
        () => undefined,
      ),
    pending: isPending,
    error,
  };
}

export function api<Answer>(
  method: Parameters<typeof request>[0],
  path: string,
  body?: object,
): Promise<Answer> {
  return request<'postSiteEndpoint', Answer>(method, path, {
    body: body as Record<string, unknown> | undefined,
  });
}
