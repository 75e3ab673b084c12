import {
  CONNECTION_DEFAULTS,
  connectDatabase,
  type Connection,
  Database,
  type Settings,
} from '@teal/platform';
import type { Pool } from 'pg';
import type { DataSource, DataSourceOptions } from 'typeorm';
import { ConfigError, errorAt } from '../problems.js';
import { explainProjectFailure } from './project-code.js';
import type { Project } from './project.js';

type PostgresOptions = Extract<DataSourceOptions, { type: 'postgres' }>;

/** The configuration's data source, made from its options if it is not one yet. */
export function asDataSource(given: object, project: Project, path = 'dataSource'): DataSource {
  const isInstance = 'initialize' in given && 'options' in given;
  const { type = 'postgres' } = (isInstance ? given.options : given) as { type?: string };
  if (type !== 'postgres') {
    throw new ConfigError([
      errorAt(
        `${path}.type`,
        'source.type',
        `Teal works with PostgreSQL, not "${type}"; use type "postgres".`,
      ),
    ]);
  }
  return isInstance
    ? project.own(given as DataSource)
    : new (project.typeorm().DataSource)({ ...given, type });
}

/** Where a data source points, or undefined if it does not say. */
export function connectionOf(dataSource: DataSource): Connection | undefined {
  const options = dataSource.options as PostgresOptions;
  const { url, host, port, username, password, database, ssl } = options.replication?.master ?? options;
  const all = {
    connectionString: url,
    host,
    port,
    user: username,
    password,
    database,
    ssl,
    ...(options.extra as object | undefined),
  };
  const connection = Object.fromEntries(
    Object.entries(all).filter(([, value]) => value !== undefined),
  ) as Connection;
  return (connection.connectionString ?? connection.host ?? connection.database) ? connection : undefined;
}

/** Connects the project's own data source object, so that its listeners and repositories work, on Teal's terms. */
export async function openDataSource(
  dataSource: DataSource,
  project: Project,
  connection: Connection,
  settings: Settings,
): Promise<Database> {
  // Connecting plainly first gives a failure its clear explanation.
  const plain = await connectDatabase(connection, settings);
  await plain.close();
  try {
    await project.settled(dataSource);
    if (dataSource.isInitialized) await dataSource.destroy();
    await project.prepare(dataSource);
    const cleared = ['url', 'host', 'port', 'username', 'password', 'database', 'ssl', 'replication'].map(
      (name) => [name, undefined],
    );
    dataSource.setOptions({
      ...(Object.fromEntries(cleared) as object),
      extra: {
        ...CONNECTION_DEFAULTS,
        ...plain.reach.connection,
        max: settings.poolSize,
      },
    });
    await dataSource.initialize();
  } catch (error) {
    throw explainProjectFailure(error, 'The data source');
  }
  return new Database(
    (dataSource.driver as unknown as { master: Pool }).master,
    plain.reach,
    settings,
    dataSource,
  );
}
