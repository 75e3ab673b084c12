import { createHash } from 'node:crypto';

import {
  connectDatabase,
  type Connection,
  connectionFromUrl,
  createLog,
  type Database,
  describeConnection,
  EmbeddedPostgres,
  type Log,
  migrateState,
  Queues,
  readSettings,
  type Settings,
} from '@teal/platform';
import type { Migration, SchemaState } from '@teal/schema';
import {
  asDataSource,
  buildSite,
  connectionOf,
  loadConfig,
  type LoadedConfig,
  openDataSource,
  type Problem,
  type SignInConfig,
  type Site,
  type SiteSources,
} from '@teal/site';
import type { DataSource } from 'typeorm';
import type { ProjectSchema } from './project-schema.js';

export interface SourceOptions {
  readonly config?: string;
  readonly database?: string;
  readonly readOnly?: boolean;
}

const STATE_POOL_SIZE = 4;
const CATALOG_TIMEOUT_MS = 60_000;

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** What a command works on: the configuration and the databases. It opens each on first use, and closes all. */
export class Workspace {
  readonly settings: Settings;
  readonly log: Log;
  private readonly dataSource: DataSource | undefined;
  private readonly closers: (() => Promise<void>)[] = [];
  private embedded: EmbeddedPostgres | undefined;
  private connection: Connection | undefined;

  constructor(
    private readonly loaded: LoadedConfig,
    private readonly options: SourceOptions,
    /** Names the embedded database, when nothing names another. */
    private readonly embeddedName: string = `project_${shortHash(process.cwd())}`,
  ) {
    this.settings = readSettings(process.env);
    this.log = createLog(this.settings.logLevel);
    const given = loaded.config.dataSource;
    this.dataSource = given && asDataSource(given, loaded.project);
  }

  /** Settings are read after the configuration has run, since that may load a `.env` file. */
  static async use<T>(options: SourceOptions, work: (workspace: Workspace) => Promise<T>): Promise<T> {
    return new Workspace(await loadConfig(options.config), options).run(work);
  }

  async run<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
    try {
      return await work(this);
    } finally {
      for (const close of this.closers.reverse())
        await close().catch((error: unknown) => this.log.warn({ error }, 'Closing failed'));
    }
  }

  /** Has something closed when the command ends, before all that was opened earlier. */
  own<T extends { close(): Promise<void> }>(resource: T): T {
    this.closers.push(() => resource.close());
    return resource;
  }

  get hasDataSource(): boolean {
    return this.dataSource !== undefined;
  }

  get signIn(): SignInConfig {
    const { publicUrl, signIn, mail } = this.loaded.config;
    return { publicUrl, signIn, mail };
  }

  get readOnly(): boolean {
    return this.options.readOnly ?? false;
  }

  /** The database that the flag, the environment or the data source names, in that order. */
  namedConnection(): Connection | undefined {
    const url = this.options.database ?? this.settings.databaseUrl;
    const own = this.dataSource && connectionOf(this.dataSource);
    return url === undefined ? own : { ssl: own?.ssl, ...connectionFromUrl(url) };
  }

  async dataConnection(): Promise<Connection> {
    return (this.connection ??= this.namedConnection() ?? (await this.embeddedDatabase(this.embeddedName)));
  }

  async embeddedDatabase(name: string): Promise<Connection> {
    this.embedded ??= this.own(await EmbeddedPostgres.open(this.settings.dataDir));
    return { connectionString: await this.embedded.database(name), ssl: false };
  }

  async openData(): Promise<Database> {
    const connection = await this.dataConnection();
    if (!this.dataSource) return this.own(await connectDatabase(connection, this.settings));
    return this.own(await openDataSource(this.dataSource, this.loaded.project, connection, this.settings));
  }

  async schema(): Promise<ProjectSchema> {
    const { ProjectSchema } = await import('./project-schema.js');
    return new ProjectSchema(this.loaded, this.dataSource);
  }

  async migrations(): Promise<Migration[]> {
    return (await this.schema()).migrations();
  }

  async entities(): Promise<SchemaState> {
    return (await (await this.schema()).entities()).state;
  }

  loadSite(
    data: Database,
    duplicates?: SiteSources['duplicates'],
  ): Promise<{ site: Site; problems: Problem[] }> {
    const sources = {
      config: this.loaded.config,
      dataSource: this.dataSource,
      readOnly: this.readOnly,
      duplicates,
    };
    return data.read((session) => buildSite(session, sources), { timeoutMs: CATALOG_TIMEOUT_MS });
  }

  /** Teal's own tables, created or brought up to date. `created` is a sentence when this call made them. */
  async openState(): Promise<{ state: Database; queues: Queues; created: string | undefined }> {
    const data = await this.dataConnection();
    const apart = this.readOnly && this.namedConnection() !== undefined;
    const connection = apart
      ? await this.embeddedDatabase(`state_${shortHash(describeConnection(data))}`)
      : data;
    const state = this.own(
      await connectDatabase(connection, { ...this.settings, poolSize: STATE_POOL_SIZE }),
    );
    const { created } = await migrateState(state);
    const queues = this.own(new Queues(connection, this.settings.redisUrl, this.log));
    if (created) await queues.migrate();
    const schemas = this.settings.redisUrl ? 'schema "teal"' : 'schemas "teal" and "teal_jobs"';
    const sentence = `Created Teal's own ${schemas} in ${describeConnection(data)}, for accounts, history and jobs. Nothing else there was changed.`;
    return { state, queues, created: created && !apart ? sentence : undefined };
  }
}
