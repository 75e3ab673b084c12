import type { BodyOf, ResponseOf, RouteName } from '@teal/contracts';
import { t } from '@teal/i18n';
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

export function unreachable(): ApiError {
  return new ApiError(0, {
    detail: t`The server could not be reached. Check your connection and try again.`,
  });
}

/** `problem` may be null, since a proxy in front of Teal may answer with something other than JSON. */
export function refusal(path: string, status: number, problem: unknown): ApiError {
  if (status === 401 && path !== '/session' && path !== '/setup') sessionExpired.set(true);
  return new ApiError(status, problem ?? {});
}

/** Calls the API for an answer of any type, and throws when it is refused. */
export async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(apiHref(path), init).catch((error: unknown) => {
    throw init.signal?.aborted ? error : unreachable();
  });
  if (response.ok) return response;
  throw refusal(path, response.status, await response.json().catch(() => null));
}

/** Calls the API. The route's name gives the types of the body and the usual answer. */
export async function request<Name extends RouteName, Answer = ResponseOf<Name>>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  { body, file, signal, idempotencyKey }: Options<BodyOf<Name>> = {},
): Promise<Answer> {
  const response = await send(path, {
    method,
    signal,
    headers: {
      accept: 'application/json',
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(file && { 'content-type': 'application/octet-stream' }),
      ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
    },
    body: body === undefined ? file : JSON.stringify(body),
  });
  return (response.status === 204 ? undefined : await response.json()) as Answer;
}
