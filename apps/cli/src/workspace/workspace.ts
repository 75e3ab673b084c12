import { createHash } from 'node:crypto';

import { foreignKeyId } from '@teal/audit-log';
import { DEFAULT_SOURCE } from '@teal/model';
import {
  claimLedger,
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
  type Source,
  Sources,
} from '@teal/platform';
import type { Migration, SchemaState } from '@teal/schema';
import {
  asDataSource,
  buildSite,
  bundleComponents,
  type Components,
  connectionOf,
  explainProjectFailure,
  loadConfig,
  type LoadedConfig,
  openDataSource,
  placeDefinitions,
  type Problem,
  type SignInConfig,
  type Site,
  type SiteSources,
} from '@teal/site';
import type { DataSource } from 'typeorm';
import { DistinctDatabases, FurtherSource } from './further-source.js';
import type { ProjectSchema } from './project-schema.js';

export interface SourceOptions {
  readonly config?: string;
  readonly database?: string;
  readonly readOnly?: boolean;
  /** Takes what a person should read at the start, in place of standard error. */
  readonly tell?: (text: string) => void;
}

export interface State {
  readonly state: Database;
  readonly queues: Queues;
  /** The id that ties the further sources to this one. */
  readonly portal: string;
  /** A sentence, when this command made Teal's schemas. */
  readonly created: string | undefined;
}

const OTHER_KEY =
  "The audit log was last sealed with another key than this process has, so neither can verify the other's entries. Give every process the same TEAL_SECRET, and a replaced key in TEAL_FORMER_SECRETS.";
const STATE_POOL_SIZE = 4;
const CATALOG_TIMEOUT_MS = 60_000;

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** What a command works on: the configuration and the databases. It opens each on first use, and closes all. */
export class Workspace {
  readonly settings: Settings;
  readonly log: Log;
  /** What the addresses that hooks build begin with. A server that is given one sets it, before the sites are built. */
  basePath: string;
  private readonly dataSource: DataSource | undefined;
  private readonly closers: (() => Promise<void>)[] = [];
  private embedded: EmbeddedPostgres | undefined;
  private connection: Connection | undefined;
  private readonly further: ReadonlyMap<string, FurtherSource>;
  private readonly distinct = new DistinctDatabases();
  private readonly opened = new Map<string, Promise<unknown>>();

  constructor(
    readonly loaded: LoadedConfig,
    private readonly options: SourceOptions,
    /** Names the embedded database, when nothing names another. */
    private readonly embeddedName: string = `project_${shortHash(process.cwd())}`,
  ) {
    this.settings = readSettings(process.env);
    this.log = createLog(this.settings.logLevel);
    const { publicUrl } = loaded.config;
    this.basePath = publicUrl === undefined ? '' : new URL(publicUrl).pathname.replace(/\/+$/, '');
    const given = loaded.config.dataSource;
    this.dataSource = given && asDataSource(given, loaded.project);
    this.further = new Map(
      Object.entries(loaded.config.sources ?? {}).map(([name, each = '']) => [
        name,
        new FurtherSource(name, each, loaded.project),
      ]),
    );
  }

  /** Settings are read after the configuration has run, since that may load a `.env` file. */
  static async use<T>(options: SourceOptions, work: (workspace: Workspace) => Promise<T>): Promise<T> {
    return new Workspace(await loadConfig(options.config), options).run(work);
  }

  async run<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
    try {
      return await work(this);
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    for (const close of this.closers.splice(0).reverse())
      await close().catch((error: unknown) => this.log.warn({ error }, 'Closing failed'));
  }

  tell(text: string): void {
    (this.options.tell ?? console.error)(text);
  }

  /** Has something closed when the command ends, before all that was opened earlier. */
  own<T extends { close(): Promise<void> }>(resource: T): T {
    this.closers.push(() => resource.close());
    return resource;
  }

  get hasDataSource(): boolean {
    return this.dataSource !== undefined;
  }

  /** The names of the sources other than the default. */
  get furtherSources(): string[] {
    return [...this.further.keys()];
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
    const own = this.dataSource && connectionOf(this.dataSource);
    // A host app has chosen its database already, and its DATABASE_URL may mean another.
    const url = this.options.database ?? (own && this.loaded.hosted ? undefined : this.settings.databaseUrl);
    return url === undefined ? own : { ssl: own?.ssl, ...connectionFromUrl(url) };
  }

  async dataConnection(): Promise<Connection> {
    return (this.connection ??= this.namedConnection() ?? (await this.embeddedDatabase(this.embeddedName)));
  }

  async embeddedDatabase(name: string): Promise<Connection> {
    this.embedded ??= this.own(await EmbeddedPostgres.open(this.settings.dataDir));
    return { connectionString: await this.embedded.database(name), ssl: false };
  }

  openData(source: string = DEFAULT_SOURCE): Promise<Database> {
    return this.once(`data ${source}`, async () => {
      const further = this.further.get(source);
      if (further) await this.openData();
      const { connection, dataSource } = further ?? {
        connection: await this.dataConnection(),
        dataSource: this.dataSource,
      };
      const data = await (dataSource
        ? openDataSource(dataSource, this.loaded.project, connection, this.settings)
        : connectDatabase(connection, this.settings));
      return this.ownIf(data, async () =>
        this.further.size > 0 ? this.distinct.add(source, data) : undefined,
      );
    });
  }

  /** The project's components, scripts and CSS, with their problems and the files that they were made from. */
  components(): Promise<Components> {
    return this.once('components', () => bundleComponents(this.loaded));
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

  /** One source's models. The default source's problems include those that belong to none. */
  async loadPart(
    source: string,
    duplicates?: SiteSources['duplicates'],
  ): Promise<{ site: Site; problems: Problem[] }> {
    const data = await this.openData(source);
    const dataSources = new Map([
      [DEFAULT_SOURCE, this.dataSource],
      ...[...this.further].map(([name, { dataSource }]) => [name, dataSource] as const),
    ]);
    await this.once('entities', async () => {
      for (const { name, dataSource } of this.further.values()) {
        await (dataSource && this.loaded.project.prepare(dataSource))?.catch((error: unknown) => {
          throw explainProjectFailure(error, `The source "${name}"`);
        });
      }
    });
    const problems = [...this.loaded.config.problems];
    const definitions =
      placeDefinitions(this.loaded.config.definitions, dataSources, problems).get(source) ?? [];
    const config = { ...this.loaded.config, definitions, problems };
    const given = {
      config,
      source,
      dataSource: dataSources.get(source),
      readOnly: this.readOnly,
      folder: this.loaded.project.folder,
      basePath: this.basePath,
      duplicates,
    };
    return data.read((session) => buildSite(session, given), { timeoutMs: CATALOG_TIMEOUT_MS });
  }

  /** The default source is open. Each other is opened when it is asked for, which sets up Teal's schema in it. */
  openSources(): Promise<Sources> {
    return this.once('sources', async () => {
      const main = {
        name: DEFAULT_SOURCE,
        data: await this.openData(),
        ledger: (await this.openState()).state,
      };
      const openers = [...this.further].map(([name, each]) => [name, () => this.openFurther(each)] as const);
      return new Sources(main, new Map(openers), this.log);
    });
  }

  /** The default source's own tables, created or brought up to date. */
  openState(): Promise<State> {
    return this.once('state', () => this.setUpState());
  }

  private async openFurther(further: FurtherSource): Promise<Source> {
    const { name, connection } = further;
    const [data, { state, portal }] = [await this.openData(name), await this.openState()];
    if (this.readOnly) return { name, data, ledger: state };
    const ledger = await connectDatabase(connection, { ...this.settings, poolSize: STATE_POOL_SIZE });
    await this.ownIf(ledger, async () => {
      const created = await further.setUp(ledger, portal);
      if (created) this.tell(created);
    });
    return { name, data, ledger };
  }

  /** A failure is not remembered, so that a source that was down is tried again. */
  private once<T>(key: string, open: () => Promise<T>): Promise<T> {
    const opening = (this.opened.get(key) as Promise<T> | undefined) ?? open();
    this.opened.set(key, opening);
    opening.catch(() => this.opened.delete(key));
    return opening;
  }

  private async ownIf(database: Database, accept: () => Promise<void>): Promise<Database> {
    await accept().catch(async (error: unknown) => {
      await database.close();
      throw error;
    });
    return this.own(database);
  }

  private async setUpState(): Promise<State> {
    const data = await this.dataConnection();
    const apart = this.readOnly && this.namedConnection() !== undefined;
    const connection = apart
      ? await this.embeddedDatabase(`state_${shortHash(describeConnection(data))}`)
      : data;
    const state = this.own(
      await connectDatabase(connection, { ...this.settings, poolSize: STATE_POOL_SIZE }),
    );
    const { created } = await migrateState(state);
    const portal = await claimLedger(state, { name: DEFAULT_SOURCE }, DEFAULT_SOURCE);
    if (await foreignKeyId(state)) this.tell(OTHER_KEY);
    const queues = this.own(new Queues(connection, this.settings.redisUrl, this.log));
    if (created) await queues.migrate();
    const schemas = this.settings.redisUrl ? 'schema "teal"' : 'schemas "teal" and "teal_jobs"';
    const sentence = `Created Teal's own ${schemas} in ${describeConnection(data)}, for accounts, history and jobs. Nothing else there was changed.`;
    return { state, queues, portal, created: created && !apart ? sentence : undefined };
  }
}
