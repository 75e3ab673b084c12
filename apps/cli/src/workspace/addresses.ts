import { createHash } from 'node:crypto';
import {
  type Connection,
  connectionFromUrl,
  EmbeddedPostgres,
  type Settings,
  withoutUrl,
} from '@teal/platform';
import { asDataSource, connectionOf, type LoadedConfig } from '@teal/site';
import type { DataSource } from 'typeorm';
import { FurtherSource } from './further-source.js';
import type { Resources } from './resources.js';

export const shortHash = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

export const projectDatabaseName = (): string => `project_${shortHash(process.cwd())}`;

/** Where a command's databases are, by its flag, the environment and the configuration. */
export class Addresses {
  readonly dataSource: DataSource | undefined;
  readonly further: ReadonlyMap<string, FurtherSource>;
  /** Read at the start, since connecting the data source gives it the address that Teal chose. */
  private readonly own: Connection | undefined;
  private server: EmbeddedPostgres | undefined;
  private connection: Connection | undefined;

  constructor(
    private readonly loaded: LoadedConfig,
    private readonly settings: Settings,
    private readonly resources: Resources,
    private readonly flag: string | undefined,
    private readonly embeddedName: string,
  ) {
    const given = loaded.config.dataSource;
    this.dataSource = given && asDataSource(given, loaded.project);
    this.own = this.dataSource && connectionOf(this.dataSource);
    this.further = new Map(
      Object.entries(loaded.config.sources ?? {}).map(([name, each = '']) => [
        name,
        new FurtherSource(name, each, loaded.project),
      ]),
    );
  }

  /** The database that the flag, the environment or the data source names, in that order. */
  named(): Connection | undefined {
    const { own } = this;
    // A host app has chosen its database already, and its DATABASE_URL may mean another.
    const url = this.flag ?? (own && this.loaded.hosted ? undefined : this.settings.databaseUrl);
    return url === undefined ? own : { ssl: own?.ssl, ...connectionFromUrl(url) };
  }

  async data(): Promise<Connection> {
    return (this.connection ??= this.named() ?? (await this.embedded(this.embeddedName)));
  }

  direct(): Connection | undefined {
    const named = this.named();
    const direct = this.beside(this.settings.directDatabaseUrl, 'TEAL_DIRECT_DATABASE_URL');
    return named && direct && { options: withoutUrl(named).options, ...direct };
  }

  replica(): Connection | undefined {
    return this.beside(this.settings.replicaUrl, 'TEAL_REPLICA_URL');
  }

  async embedded(name: string): Promise<Connection> {
    this.server ??= this.resources.own(await EmbeddedPostgres.open(this.settings.dataDir));
    return { connectionString: await this.server.database(name), ssl: false };
  }

  /** Another way to the named database's rows. A URL that says nothing of TLS must not send them in the clear. */
  private beside(url: string | undefined, called: string): Connection | undefined {
    const named = url === undefined ? undefined : this.named();
    if (url === undefined || !named) return undefined;
    return { ssl: withoutUrl(named).ssl, ...connectionFromUrl(url, called) };
  }
}
