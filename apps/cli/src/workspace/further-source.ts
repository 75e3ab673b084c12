import { DEFAULT_SOURCE } from '@teal/model';
import {
  checkOwner,
  claimLedger,
  type Connection,
  connectionFromUrl,
  type Database,
  describeConnection,
  explainDatabaseFailure,
  migrateState,
  placeOf,
  TealError,
} from '@teal/platform';
import { asDataSource, ConfigError, connectionOf, errorAt, type Project } from '@teal/site';
import type { DataSource } from 'typeorm';

/** One of the configuration's `sources`. */
export class FurtherSource {
  readonly dataSource: DataSource | undefined;
  readonly connection: Connection;

  constructor(
    readonly name: string,
    given: object | string,
    project: Project,
  ) {
    const path = `sources.${name}`;
    this.dataSource = typeof given === 'string' ? undefined : asDataSource(given, project, path);
    const connection =
      typeof given === 'string' ? connectionFromUrl(given) : this.dataSource && connectionOf(this.dataSource);
    if (!connection)
      throw new ConfigError([
        errorAt(path, 'source.missing', 'It names no database; give it a url or a host.'),
      ]);
    this.connection = connection;
  }

  /** Creates Teal's schema in it or brings that up to date, and gives a sentence if it was created. */
  async setUp(
    ledger: Database,
    portal: string,
    onWait: (cause: string) => void,
  ): Promise<string | undefined> {
    const owner = { portal, name: this.name };
    await checkOwner(ledger, owner, DEFAULT_SOURCE);
    const { created } = await migrateState(ledger, { onWait });
    await claimLedger(ledger, owner, DEFAULT_SOURCE);
    return created
      ? `Created Teal's own schema "teal" in ${describeConnection(this.connection)}, for the history and jobs of the source "${this.name}". Nothing else there was changed.`
      : undefined;
  }
}

/** Two names for one database would give each table two sets of rights, and two histories. */
export class DistinctDatabases {
  private readonly names = new Map<string, string>();

  /** Addresses can differ for one database, so the server is asked. */
  async add(name: string, database: Database): Promise<void> {
    const place = await placeOf(database);
    const rival = this.names.get(place) ?? name;
    if (rival !== name) {
      const message = `It is the same database as the source "${rival}"; give that one its entities, and remove this one.`;
      throw new ConfigError([errorAt(`sources.${name}`, 'source.twice', message)]);
    }
    this.names.set(place, name);
  }
}

/** Why a source cannot be used, unless the configuration itself is at fault. */
export function outageOf(error: unknown): string {
  if (error instanceof ConfigError) throw error;
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  if (!known) throw error;
  return known.message;
}
