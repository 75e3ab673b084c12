import { randomBytes } from 'node:crypto';
import { quoteName } from '@teal/model';
import {
  asSqlError,
  connectDatabase,
  type Connection,
  describeConnection,
  SQL_STATE,
  TealError,
} from '@teal/platform';
import pg from 'pg';
import { parseIntoClientConfig } from 'pg-connection-string';

/** A rehearsal's own connection bears its database's name, so one with no such connection was left by a crash. */
const LEFTOVERS = `SELECT datname AS name FROM pg_database
  WHERE datname ~ '^teal_rehearsal_[0-9a-f]{16}$' AND pg_get_userbyid(datdba) = current_user
    AND NOT EXISTS (SELECT FROM pg_stat_activity WHERE application_name = 'teal ' || pg_database.datname)`;

/** Makes an empty database on a server, and drops it after the work. */
export async function withScratchDatabase<T>(
  server: Connection,
  searchPath: readonly string[],
  work: (scratch: Connection) => Promise<T>,
): Promise<T> {
  // This explains a server that cannot be reached.
  await (await connectDatabase(server, { poolSize: 1, statementTimeoutMs: 0 })).close();
  const name = `teal_rehearsal_${randomBytes(8).toString('hex')}`;
  const { connectionString, ...rest } = server;
  const config = {
    ...rest,
    ...(connectionString === undefined ? {} : parseIntoClientConfig(connectionString)),
  };
  const client = new pg.Client({ ...config, application_name: `teal ${name}` });
  client.on('error', () => undefined);
  const drop = (database: string): Promise<unknown> =>
    client.query(`DROP DATABASE IF EXISTS ${quoteName(database)} WITH (FORCE)`);
  await client.connect();
  try {
    for (const leftover of (await client.query<{ name: string }>(LEFTOVERS)).rows) await drop(leftover.name);
    await client.query(`CREATE DATABASE ${name} TEMPLATE template0`).catch((error: unknown) => {
      if (asSqlError(error)?.code !== SQL_STATE.privilege) throw error;
      throw new TealError(
        'setup',
        `The role may not create a database on ${describeConnection(server)}; give it CREATEDB, or leave out --scratch.`,
      );
    });
    await client.query(`REVOKE CONNECT ON DATABASE ${name} FROM PUBLIC`);
    await client.query(
      `ALTER DATABASE ${name} SET search_path = ${searchPath.map(quoteName).join(', ') || "''"}`,
    );
    return await work({ ...config, database: name, application_name: 'teal' });
  } finally {
    // What cannot be dropped now, the next rehearsal drops.
    await drop(name).catch(() => undefined);
    await client.end();
  }
}
