import { API_PREFIX, type Route } from '../route.js';
import { problem } from '../schemas/values.js';
import { ApiError } from './api-error.js';
import type { CallOptions, QueryValue } from './calls.js';

export interface ClientOptions {
  /** Where people open the portal, with its base path: `https://example.com/admin`. */
  readonly url: string | URL;
  /** An API token, from `teal token create` or the account menu. Without one, a browser sends its session's cookie. */
  readonly token?: string;
  /** Default: `admin`. */
  readonly site?: string;
  /** Replaces the global `fetch`, to add a proxy, retries or tracing. */
  readonly fetch?: typeof fetch;
}

export interface AnyInput extends CallOptions {
  readonly query?: Readonly<Record<string, QueryValue>>;
  readonly body?: unknown;
  readonly file?: RequestInit['body'];
  readonly [parameter: string]: unknown;
}

function addressOf(client: ClientOptions, route: Route, input: AnyInput): URL {
  const path = route.path.replace(/:(\w+)/g, (_, name: string) => {
    const value = name === 'site' ? (input.site ?? client.site ?? 'admin') : input[name];
    // An address drops these, and the request would reach another route.
    if ((typeof value !== 'string' && typeof value !== 'number') || /^\.{0,2}$/.test(String(value)))
      throw new TypeError(`${route.method} ${route.path} needs "${name}", but got ${JSON.stringify(value)}.`);
    return encodeURIComponent(value);
  });
  const url = new URL(client.url);
  url.pathname = url.pathname.replace(/\/+$/, '') + API_PREFIX + path;
  url.search = '';
  for (const [name, given] of Object.entries(input.query ?? {})) {
    const values = given === undefined ? [] : [given].flat();
    if (given !== undefined && values.length === 0)
      throw new TypeError(`The parameter "${name}" is an empty array, which an address cannot say.`);
    for (const value of values) url.searchParams.append(name, String(value));
  }
  return url;
}

async function refusal(response: Response): Promise<ApiError> {
  const { status, statusText, url } = response;
  const told = problem.safeParse(await response.json().catch(() => null));
  const detail = `${url} answered with status ${status}, and not as Teal does. Check the client's url.`;
  return new ApiError(told.data ?? { type: 'about:blank', title: statusText, status, detail });
}

export async function send(client: ClientOptions, route: Route, input: AnyInput): Promise<unknown> {
  const { file, idempotencyKey, signal } = input;
  const response = await (client.fetch ?? fetch)(addressOf(client, route, input), {
    method: route.method,
    signal,
    // Following a redirect would turn a write into a GET that seems to have succeeded.
    redirect: 'manual',
    headers: {
      ...(client.token !== undefined && { authorization: `Bearer ${client.token}` }),
      ...(route.body && { 'content-type': 'application/json' }),
      ...(route.takes && { 'content-type': 'application/octet-stream' }),
      ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
    },
    body: route.body ? JSON.stringify(input.body ?? {}) : file,
  });
  if (!response.ok) throw await refusal(response);
  if (route.gives) return response;
  if (response.status === 204) return undefined;
  if (!response.headers.get('content-type')?.includes('json')) throw await refusal(response);
  return response.json();
}
