import type { BodyOf, Problem, ResponseOf, RouteName } from '@teal/contracts';
import { basePath } from '../navigation/basePath';
import { sessionExpired } from '../session/sessionExpired';
import { ApiError } from './ApiError';

interface Options<Body> {
  body?: Body;
  signal?: AbortSignal;
  idempotencyKey?: string;
}

/** Calls the API. The route's name gives the types of the body and the answer. */
export async function request<Name extends RouteName>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  { body, signal, idempotencyKey }: Options<BodyOf<Name>> = {},
): Promise<ResponseOf<Name>> {
  const response = await fetch(`${basePath()}/api/v1${path}`, {
    method,
    signal,
    headers: {
      accept: 'application/json',
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
    },
    body: body === undefined ? undefined : JSON.stringify(body),
  }).catch((error: unknown) => {
    if (signal?.aborted) throw error;
    throw new ApiError(0, {
      detail: 'The server could not be reached. Check your connection and try again.',
    });
  });

  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as ResponseOf<Name>;
  if (response.status === 401 && path !== '/session' && path !== '/setup') sessionExpired.set(true);
  // A proxy in front of Teal may answer with something other than a problem document.
  throw new ApiError(response.status, (await response.json().catch(() => ({}))) as Partial<Problem>);
}
