import type { BodyOf, Problem, ResponseOf, RouteName } from '@teal/contracts';
import { basePath } from '../navigation/basePath';
import { sessionExpired } from '../session/sessionExpired';
import { ApiError } from './ApiError';

interface Options<Body> {
  body?: Body;
  /** Sent as it is, in place of a JSON body. */
  file?: Blob;
  signal?: AbortSignal;
  idempotencyKey?: string;
}

export function apiHref(path: string): string {
  return `${basePath()}/api/v1${path}`;
}

/** Calls the API. The route's name gives the types of the body and the usual answer. */
export async function request<Name extends RouteName, Answer = ResponseOf<Name>>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  { body, file, signal, idempotencyKey }: Options<BodyOf<Name>> = {},
): Promise<Answer> {
  const response = await fetch(apiHref(path), {
    method,
    signal,
    headers: {
      accept: 'application/json',
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(file && { 'content-type': 'application/octet-stream' }),
      ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
    },
    body: body === undefined ? file : JSON.stringify(body),
  }).catch((error: unknown) => {
    if (signal?.aborted) throw error;
    throw new ApiError(0, {
      detail: 'The server could not be reached. Check your connection and try again.',
    });
  });

  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as Answer;
  if (response.status === 401 && path !== '/session' && path !== '/setup') sessionExpired.set(true);
  // A proxy in front of Teal may answer with something other than a problem document.
  throw new ApiError(response.status, (await response.json().catch(() => ({}))) as Partial<Problem>);
}
