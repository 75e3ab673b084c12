import { DEFAULT_SOURCE } from '@teal/model';
import {
  type Connection,
  createLog,
  type Database,
  type Log,
  readSettings,
  type Settings,
  type Sources,
} from '@teal/platform';
import type { Migration, SchemaState } from '@teal/schema';
import {
  buildSite,
  bundleComponents,
  type Components,
  explainProjectFailure,
  loadConfig,
  type LoadedConfig,
  placeDefinitions,
  type Problem,
  type SignInConfig,
  type Site,
  type SiteSources,
} from '@teal/site';
import { Addresses, shortHash } from './addresses.js';
import { Databases, type State } from './databases.js';
import type { ProjectSchema } from './project-schema.js';
import { Resources } from './resources.js';

export interface SourceOptions {
  readonly config?: string;
  readonly database?: string;
  readonly readOnly?: boolean;
  /** Takes what a person should read at the start, in place of standard error. */
  readonly tell?: (text: string) => void;
}

const CATALOG_TIMEOUT_MS = 60_000;

/** What a command works on: the configuration and the databases. It opens each on first use, and closes all. */
export class Workspace {
  readonly settings: Settings;
  readonly log: Log;
  /** What the addresses that hooks build begin with. A server that is given one sets it, before the sites are built. */
  basePath: string;
  private readonly resources: Resources;
  private readonly addresses: Addresses;
  private readonly databases: Databases;

  constructor(
    readonly loaded: LoadedConfig,
    private readonly options: SourceOptions,
    /** Names the embedded database, when nothing names another. */
    embeddedName: string = `project_${shortHash(process.cwd())}`,
  ) {
    this.settings = readSettings(process.env);
    this.log = createLog(this.settings.logLevel);
    const { publicUrl } = loaded.config;
    this.basePath = publicUrl === undefined ? '' : new URL(publicUrl).pathname.replace(/\/+$/, '');
    this.resources = new Resources(this.log);
    const { settings, log, resources, readOnly } = this;
    this.addresses = new Addresses(loaded, settings, resources, options.database, embeddedName);
    const tell = (text: string): void => this.tell(text);
    this.databases = new Databases(this.addresses, loaded.project, {
      settings,
      log,
      resources,
      readOnly,
      tell,
    });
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

  close(): Promise<void> {
    return this.resources.close();
  }

  tell(text: string): void {
    (this.options.tell ?? console.error)(text);
  }

  /** Has something closed when the command ends, before all that was opened earlier. */
  own<T extends { close(): Promise<void> }>(resource: T): T {
    return this.resources.own(resource);
  }

  get hasDataSource(): boolean {
    return this.addresses.dataSource !== undefined;
  }

  /** The names of the sources other than the default. */
  get furtherSources(): string[] {
    return [...this.addresses.further.keys()];
  }

  get signIn(): SignInConfig {
    const { publicUrl, signIn, mail } = this.loaded.config;
    return { publicUrl, signIn, mail };
  }

  get readOnly(): boolean {
    return this.options.readOnly ?? false;
  }

  namedConnection(): Connection | undefined {
    return this.addresses.named();
  }

  dataConnection(): Promise<Connection> {
    return this.addresses.data();
  }

  /** For what needs a session of its own. */
  async directConnection(): Promise<Connection> {
    return this.addresses.direct() ?? this.addresses.data();
  }

  embeddedDatabase(name: string): Promise<Connection> {
    return this.addresses.embedded(name);
  }

  openData(source: string = DEFAULT_SOURCE): Promise<Database> {
    return this.databases.data(source);
  }

  openSources(): Promise<Sources> {
    return this.databases.sources();
  }

  openState(): Promise<State> {
    return this.databases.state();
  }

  /** The project's components, scripts and CSS, with their problems and the files that they were made from. */
  components(): Promise<Components> {
    return this.resources.once('components', () => bundleComponents(this.loaded));
  }

  async schema(): Promise<ProjectSchema> {
    const { ProjectSchema } = await import('./project-schema.js');
    return new ProjectSchema(this.loaded, this.addresses.dataSource);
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
    const { dataSource: main, further } = this.addresses;
    const dataSources = new Map([
      [DEFAULT_SOURCE, main],
      ...[...further].map(([name, { dataSource }]) => [name, dataSource] as const),
    ]);
    await this.resources.once('entities', async () => {
      for (const { name, dataSource } of further.values()) {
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
}
