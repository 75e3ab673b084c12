import { setTimeout as sleep } from 'node:timers/promises';
import type { Answer, Client } from '../support/client.js';

export interface Operation {
  readonly id: string;
  readonly method: string;
  /** With `{name}` for a parameter. */
  readonly path: string;
}

export interface Exchange {
  readonly operation: string;
  readonly request: string;
  readonly status: number;
  readonly answer: string;
}

export type Query = Record<string, string | number | readonly (string | number)[]>;

export async function operationsOf(client: Client): Promise<Operation[]> {
  const { paths } = await client.ok('GET', '/openapi.json');
  return Object.entries<Record<string, { operationId: string }>>(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId }]) => ({
      id: operationId,
      method: method.toUpperCase(),
      path,
    })),
  );
}

/** Takes out what differs between any two runs. */
function steady(text: string): string {
  const year = new Date().getUTCFullYear();
  return text
    .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, 'UUID')
    .replace(new RegExp(`(${year}|${year + 1})-\\d\\d-\\d\\d[T ][\\d:.]+Z?`, 'g'), 'TIME')
    .replace(/"(secret|ticket)":"[\w.-]{32,}"|secret=[A-Z2-7]{32}/g, 'RANDOM')
    .replace(/"(rate|secondsLeft|traceId)":("\w*"|[\d.e+-]+|null)/g, '"$1":0')
    .replace(/[\w-]{16,}\/(?=[\w.-]+\.txt)/g, 'KEY/');
}

/** Calls the API, and keeps every answer under the route that gave it. */
export class Recorder {
  readonly exchanges: Exchange[] = [];

  constructor(
    private readonly client: Client,
    private readonly operations: readonly Operation[],
  ) {}

  get(path: string, query: Query = {}): Promise<Answer> {
    return this.send('GET', path, undefined, query);
  }

  /** A body that is text goes as a file. */
  async send(method: string, path: string, body?: unknown, query: Query = {}): Promise<Answer> {
    const search = new URLSearchParams(
      Object.entries(query).flatMap(([name, values]) =>
        [values].flat().map((value) => [name, String(value)]),
      ),
    );
    const type = typeof body === 'string' ? 'application/octet-stream' : 'application/json';
    const response = await fetch(`${this.client.url}api/v1${path}?${search}`, {
      method,
      headers: { ...this.client.headers, ...(body !== undefined && { 'content-type': type }) },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const { status, headers } = response;
    const text = await response.text();
    this.exchanges.push({
      operation: this.operationAt(method, path),
      request: steady(
        `${method} ${path}?${decodeURIComponent(String(search))} ${JSON.stringify(body) ?? ''}`,
      ),
      status,
      answer: steady(`${headers.get('content-disposition') ?? ''}${text}`),
    });
    const isJson = /^application\/(problem\+)?json\b/.test(headers.get('content-type') ?? '');
    return { status, headers, body: isJson && text ? JSON.parse(text) : text };
  }

  /** Waits, off the record, for the job that an answer started, and then reads all that it left. */
  async follow({ body }: Answer): Promise<string | undefined> {
    if (typeof body?.job !== 'string') return undefined;
    const path = `/jobs/${body.job}`;
    const isBusy = ({ state }: { state: string }) => ['preparing', 'queued', 'running'].includes(state);
    while (isBusy(await this.client.ok('GET', path))) await sleep(15);
    for (const part of ['', '/rows', '/file']) await this.get(path + part);
    return path;
  }

  /** A fixed part of a path wins over a parameter, as in the router. */
  private operationAt(method: string, path: string): string {
    const [found] = this.operations
      .filter(
        (each) =>
          each.method === method && new RegExp(`^${each.path.replace(/\{\w+\}/g, '[^/]+')}$`).test(path),
      )
      .sort((a, b) => a.path.split('{').length - b.path.split('{').length);
    if (!found) throw new Error(`The OpenAPI document has no route for ${method} ${path}.`);
    return found.id;
  }
}
