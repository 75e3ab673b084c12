import pg from 'pg';
import { parseIntoClientConfig } from 'pg-connection-string';
import { errorCode, errorMessage, TealError } from '../errors.js';
import { OWN_SCHEMAS } from '../state/schemas.js';
import { Database, type Limits, type Reach } from './database.js';
import { isPooled } from './pooler.js';
import { readUrlSettings } from './url-settings.js';

/** Where a database is, in the driver's terms. */
export type Connection = pg.ClientConfig;

export interface PoolLimits extends Limits {
  readonly poolSize: number;
}

/** What each of Teal's connections starts from. */
export const CONNECTION_DEFAULTS: Connection = {
  application_name: 'teal',
  connectionTimeoutMillis: 10_000,
  keepAlive: true,
  // The system's own delay is two hours, and a statement with no limit has nothing else to notice a dead link by.
  keepAliveInitialDelayMillis: 10_000,
};
const OLDEST_SERVER = 14;

export function connectionFromUrl(url: string, called = 'The database URL'): Connection {
  const connection = { connectionString: url };
  try {
    if (/^postgres(ql)?:\/\//.test(url) && describeConnection(connection)) return connection;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') {
      throw new TealError('setup', `${called} names a missing file (${errorMessage(error)}).`);
    }
  }
  // The URL is not repeated: it holds a password.
  throw new TealError(
    'setup',
    `${called} must look like postgres://user:password@host:5432/name, with special characters in the password percent-encoded.`,
  );
}

/** Takes the URL apart, since the driver lets its parameters override whatever is given beside it. */
export function withoutUrl(connection: Connection): Connection {
  const { connectionString, ...rest } = connection;
  if (connectionString === undefined) return rest;
  // The parser drops `ssl=no-verify`, which the driver understands.
  const { ssl } = new pg.Client(connection);
  return { ...rest, ...parseIntoClientConfig(connectionString), ...(ssl && { ssl }) };
}

/** The server and database, without the password. */
export function describeConnection(connection: Connection): string {
  const { host, port, database = '' } = new pg.Client(connection);
  return `${host}:${port}/${database}`;
}

/** PgBouncer's words. */
export const refusesParameter = (error: unknown): boolean =>
  errorMessage(error).startsWith('unsupported startup parameter');

export function explainConnectFailure(error: unknown, connection: Connection): string {
  const { host, port, database, user } = new pg.Client(connection);
  const message = errorMessage(error);
  const code = errorCode(error) ?? '';
  if (refusesParameter(error))
    return `The pooler at ${host}:${port} refused the connection (${message}); leave that out, and set it with ALTER ROLE … SET.`;
  if (code === '28P01')
    return `PostgreSQL refused the password of "${user}"; check the user name and password.`;
  if (code === '3D000')
    return `There is no database "${database}" on ${host}:${port}; check its name or create it.`;
  if (code === '42501') return `The role "${user}" may not connect to "${database}"; grant it CONNECT.`;
  if (code === '53300')
    return `PostgreSQL at ${host}:${port} has no free connection; close some and try again.`;
  if (/password must be a/.test(message))
    return `PostgreSQL wants a password for "${user}"; add it to the URL.`;
  if (/no encryption/.test(message)) {
    return `PostgreSQL at ${host}:${port} refused an unencrypted connection; add ?sslmode=verify-full to the URL, or allow this client in pg_hba.conf.`;
  }
  if (/certificate|SSL/i.test(message)) {
    return `TLS to ${host}:${port} failed (${message}); check sslmode and sslrootcert in the URL.`;
  }
  if (code.startsWith('28'))
    return `PostgreSQL refused "${user}" (${message}); check the role and pg_hba.conf.`;
  return `Cannot reach PostgreSQL at ${host}:${port} (${code || message}); check that it is running and that the host and port are right.`;
}

interface Server {
  readonly major: number;
  readonly role: string;
  readonly schemas: readonly string[];
}

/**
 * The default search path starts with the role's own name. For a role called "teal" that is Teal's schema, where the
 * user's triggers and entities would find Teal's `account` in place of their own.
 */
function safeSearchPath({ role, schemas }: Server): string | undefined {
  if (![role, ...schemas].some((name) => OWN_SCHEMAS.includes(name))) return undefined;
  return (
    schemas
      .filter((name) => !OWN_SCHEMAS.includes(name))
      .map(pg.escapeIdentifier)
      .join(', ') || "''"
  );
}

function openPool(connection: Connection, max: number): pg.Pool {
  const pool = new pg.Pool({ ...CONNECTION_DEFAULTS, pipeline: true, ...connection, max });
  // An idle connection that drops is simply replaced.
  return pool.on('error', () => undefined);
}

/** A pool that connects on first use. */
export function openDatabase(reach: Reach, limits: PoolLimits): Database {
  return new Database(openPool(reach.connection, limits.poolSize), reach, limits);
}

/** `settings` are carried by each transaction if there is a pooler, which may have dropped them without a word. */
async function probe(connection: Connection, settings: string[], limits: PoolLimits): Promise<Database> {
  const pool = openPool(connection, limits.poolSize);
  try {
    const pooled = await new Database(pool, { connection, pooled: true, carried: [] }, limits).statement(
      isPooled,
    );
    const carries = pooled || connection.options === '';
    const reach = { connection, pooled, carried: carries ? settings : [] };
    const [server] = await new Database(pool, reach, limits).query<Server>(
      `SELECT current_setting('server_version_num')::int / 10000 AS major, current_user AS role,
         to_json(current_schemas(false)) AS schemas`,
    );
    if (server && server.major < OLDEST_SERVER) {
      throw new TealError(
        'setup',
        `The server runs PostgreSQL ${server.major}; Teal needs ${OLDEST_SERVER} or later.`,
      );
    }
    return new Database(pool, { ...reach, searchPath: server && safeSearchPath(server) }, limits);
  } catch (error) {
    await pool.end();
    throw error;
  }
}

/** Opens a pool, or says in one sentence why it cannot. */
export async function connectDatabase(connection: Connection, limits: PoolLimits): Promise<Database> {
  try {
    const { options = process.env.PGOPTIONS, ...plain } = withoutUrl(connection);
    const { settings, rest } = readUrlSettings(options);
    return await probe(connection, settings, limits).catch((error: unknown) => {
      if (!refusesParameter(error) || settings.length === 0 || rest.length > 0) throw error;
      return probe({ ...plain, options: '' }, settings, limits);
    });
  } catch (error) {
    throw error instanceof TealError
      ? error
      : new TealError('setup', explainConnectFailure(error, connection));
  }
}

/**
 * A replica may be down when Teal starts, so nothing is asked of it here. It gets the primary's settings, without
 * which a policy would show other rows there, and in a way that suits a pooler too.
 */
export function openReplica(replica: Connection, { reach }: Database, limits: PoolLimits): Database {
  const { options, ...plain } = withoutUrl(replica);
  const own = readUrlSettings(options);
  const inherited = readUrlSettings(withoutUrl(reach.connection).options).settings;
  const carried = [...new Set([...inherited, ...reach.carried, ...own.settings])];
  const connection = own.rest.length > 0 ? replica : plain;
  return openDatabase({ connection, pooled: true, carried, searchPath: reach.searchPath }, limits);
}
