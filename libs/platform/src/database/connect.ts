import pg from 'pg';
import { errorCode, errorMessage, TealError } from '../errors.js';
import type { Keyring } from '../keyring.js';
import { OWN_SCHEMAS } from '../state/schemas.js';
import { Database } from './database.js';

/** Where a database is, in the driver's terms. */
export type Connection = pg.ClientConfig;

export const CONNECT_TIMEOUT_MS = 10_000;
const OLDEST_SERVER = 14;

export function connectionFromUrl(url: string): Connection {
  const connection = { connectionString: url };
  try {
    if (/^postgres(ql)?:\/\//.test(url) && describeConnection(connection)) return connection;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') {
      throw new TealError('setup', `The database URL names a missing file (${errorMessage(error)}).`);
    }
  }
  // The URL is not repeated: it holds a password.
  throw new TealError(
    'setup',
    'The database URL must look like postgres://user:password@host:5432/name, with special characters in the password percent-encoded.',
  );
}

/** The server and database, without the password. */
export function describeConnection(connection: Connection): string {
  const { host, port, database = '' } = new pg.Client(connection);
  return `${host}:${port}/${database}`;
}

function explainConnectFailure(error: unknown, connection: Connection): string {
  const { host, port, database, user } = new pg.Client(connection);
  const message = errorMessage(error);
  const code = errorCode(error) ?? '';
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

/** Opens a pool, or says in one sentence why it cannot. */
export async function connectDatabase(
  connection: Connection,
  limits: { poolSize: number; statementTimeoutMs: number; keys?: Keyring },
): Promise<Database> {
  const pool = new pg.Pool({
    application_name: 'teal',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    pipeline: true,
    ...connection,
    max: limits.poolSize,
  });
  // An idle connection that drops is simply replaced.
  pool.on('error', () => undefined);
  try {
    const [server] = await new Database(pool, limits.statementTimeoutMs).query<Server>(
      `SELECT current_setting('server_version_num')::int / 10000 AS major, current_user AS role,
         to_json(current_schemas(false)) AS schemas`,
    );
    if (server && server.major < OLDEST_SERVER) {
      throw new TealError(
        'setup',
        `The server runs PostgreSQL ${server.major}; Teal needs ${OLDEST_SERVER} or later.`,
      );
    }
    return new Database(
      pool,
      limits.statementTimeoutMs,
      server && safeSearchPath(server),
      undefined,
      limits.keys,
    );
  } catch (error) {
    await pool.end();
    throw error instanceof TealError
      ? error
      : new TealError('setup', explainConnectFailure(error, connection));
  }
}
