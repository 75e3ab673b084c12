import type { FormPage } from '@teal/contracts';
export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- tests reach into whatever came back
  readonly body: any;
}

/** Calls the HTTP API as a script or a browser would. */
export class Client {
  /** `url` is the portal's address, ending in a slash. */
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
    private readonly site = 'admin',
  ) {}

  async send(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const response = await fetch(`${this.url}api/v1${path}`, {
      method,
      headers: {
        ...this.headers,
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      body: text ? (JSON.parse(text) as unknown) : undefined,
    };
  }

  /** The body of a request that must succeed. */
  async ok(method: string, path: string, body?: unknown): Promise<Answer['body']> {
    const answer = await this.send(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path} gave ${answer.status}: ${JSON.stringify(answer.body)}`);
    return answer.body as unknown;
  }

  /** A client that carries the session cookie of an answer. */
  withCookieOf(answer: Answer): Client {
    const cookie = answer.headers.get('set-cookie')?.split(';')[0];
    if (!cookie) throw new Error(`No cookie came with ${answer.status}: ${JSON.stringify(answer.body)}`);
    return new Client(this.url, { cookie });
  }

  async signIn(username: string, password: string): Promise<Client> {
    return this.withCookieOf(await this.send('POST', '/session', { username, password }));
  }

  /** The same person, whose models are those of another site. */
  on(site: string): Client {
    return new Client(this.url, this.headers, site);
  }

  model(key: string): ModelClient {
    return new ModelClient(this, `/sites/${this.site}/models/${encodeURIComponent(key)}`);
  }
}

type Parameters = Record<string, string> | [string, string][];
const query = (parameters: Parameters): string => new URLSearchParams(parameters).toString();

/** Reads give the body and must succeed; writes and `send` give the whole answer. */
export class ModelClient {
  constructor(
    private readonly client: Client,
    readonly path: string,
  ) {}

  describe(): Promise<Answer['body']> {
    return this.client.ok('GET', this.path);
  }

  get(rest: string, parameters: Parameters = {}): Promise<Answer['body']> {
    return this.client.ok('GET', `${this.path}/${rest}?${query(parameters)}`);
  }

  attempt(rest: string, parameters: Parameters = {}): Promise<Answer> {
    return this.client.send('GET', `${this.path}/${rest}?${query(parameters)}`);
  }

  list(parameters: Parameters = {}): Promise<Answer['body']> {
    return this.get('rows', parameters);
  }

  async ids(parameters: Parameters = {}): Promise<string[]> {
    return ((await this.list(parameters)) as { rows: { id: string }[] }).rows.map((row) => row.id);
  }

  row(id: string | number): Promise<Answer['body']> {
    return this.get(`rows/${id}`);
  }

  async history(id: string | number): Promise<Answer['body']> {
    return ((await this.get(`rows/${id}/history`)) as { entries: unknown }).entries;
  }

  add(values: object, headers?: Record<string, string>): Promise<Answer> {
    return this.client.send('POST', `${this.path}/rows`, { values }, headers);
  }

  change(id: string | number, values: object, was?: object): Promise<Answer> {
    return this.client.send('PATCH', `${this.path}/rows/${id}`, { values, was });
  }

  /** Sends a whole body, with inlines: for a new row if there is no id. */
  save(id: string | number | null, body: object, headers?: Record<string, string>): Promise<Answer> {
    return this.client.send(
      id === null ? 'POST' : 'PATCH',
      `${this.path}/rows${id === null ? '' : `/${id}`}`,
      body,
      headers,
    );
  }

  /** A form's page, with its row's fields by name. */
  async form(id?: string | number, parameters: Record<string, string> = {}): Promise<Answer['body']> {
    const page = (await this.get(
      'form',
      id === undefined ? parameters : { id: String(id), ...parameters },
    )) as FormPage;
    const { fields = [], sections = [] } = page.forms[page.row.form] ?? {};
    const inlines = Object.fromEntries(page.row.inlines.map((inline) => [inline.name, inline]));
    return {
      ...page,
      sections,
      inlines,
      fields: Object.fromEntries(fields.map((field) => [field.name, field])),
    };
  }

  async upload(parameters: Parameters, content: string | Uint8Array<ArrayBuffer>): Promise<Answer> {
    const headers = { ...this.client.headers, 'content-type': 'application/octet-stream' };
    const response = await fetch(this.fileUrl(parameters), { method: 'POST', headers, body: content });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  download(parameters: Parameters): Promise<Response> {
    return fetch(this.fileUrl(parameters), { headers: this.client.headers });
  }

  private fileUrl(parameters: Parameters): string {
    return `${this.client.url}api/v1${this.path}/files?${query(parameters)}`;
  }

  delete(id: string | number): Promise<Answer> {
    return this.client.send('DELETE', `${this.path}/rows/${id}`);
  }
}
