import type { ImportDescription, ImportReport, ImportSettings, Job } from '@teal/contracts';
import type { Client } from './client.js';
import { JobClient } from './jobs.js';

export const FORMATS = ['csv', 'xlsx', 'jsonl'] as const;

type Parameters = Record<string, string> | [string, string][];

export function requestExport(client: Client, model: string, parameters: Parameters = {}): Promise<Response> {
  const query = new URLSearchParams(parameters).toString();
  return fetch(`${client.url}api/v1${client.model(model).path}/export?${query}`, { headers: client.headers });
}

/** The file of an export that must succeed. */
export async function exported(client: Client, model: string, parameters: Parameters = {}): Promise<Buffer> {
  const response = await requestExport(client, model, parameters);
  if (!response.ok) throw new Error(`The export gave ${response.status}: ${await response.text()}`);
  return Buffer.from(await response.arrayBuffer());
}

export async function startExport(
  client: Client,
  model: string,
  parameters: Parameters = {},
): Promise<JobClient> {
  const path = `${client.model(model).path}/exports?${new URLSearchParams(parameters).toString()}`;
  return new JobClient(client, ((await client.ok('POST', path)) as { job: string }).job);
}

export function sendUpload(
  client: Client,
  model: string,
  content: string | Uint8Array,
  name = 'rows.csv',
): Promise<Response> {
  return fetch(`${client.url}api/v1${client.model(model).path}/imports?name=${encodeURIComponent(name)}`, {
    method: 'POST',
    headers: { ...client.headers, 'content-type': 'application/octet-stream' },
    body: content,
  });
}

/** Takes one uploaded file through the HTTP API. */
export class ImportClient {
  private constructor(
    private readonly client: Client,
    readonly path: string,
    public description: ImportDescription,
  ) {}

  static async upload(
    client: Client,
    model: string,
    content: string | Uint8Array,
    settings?: ImportSettings,
    name?: string,
  ): Promise<ImportClient> {
    const response = await sendUpload(client, model, content, name);
    if (!response.ok) throw new Error(`The upload gave ${response.status}: ${await response.text()}`);
    const description = (await response.json()) as ImportDescription;
    const upload = new ImportClient(
      client,
      `${client.model(model).path}/imports/${description.id}`,
      description,
    );
    if (settings) await upload.configure(settings);
    return upload;
  }

  async configure(settings: ImportSettings): Promise<ImportDescription> {
    return (this.description = (await this.client.ok(
      'PUT',
      `${this.path}/settings`,
      settings,
    )) as ImportDescription);
  }

  async start(dryRun: boolean): Promise<JobClient> {
    const { job } = (await this.client.ok('POST', `${this.path}/runs`, { dryRun })) as { job: string };
    return new JobClient(this.client, job);
  }

  report(query = 'limit=500'): Promise<ImportReport> {
    return this.client.ok('GET', `${this.path}/rows?${query}`) as Promise<ImportReport>;
  }

  /** Runs it to its end, which must be `done`. */
  async run(dryRun = false): Promise<ImportReport & { ended: Job }> {
    const ended = await (await this.start(dryRun)).ended();
    if (ended.state !== 'done') throw new Error(`The job is ${ended.state}: ${ended.error}`);
    return { ...(await this.report()), ended };
  }
}
