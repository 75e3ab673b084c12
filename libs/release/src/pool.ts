import type { Pool, PoolClient } from 'pg';
import type { DataSource } from 'typeorm';

/** The primary's pool. Going past TypeORM keeps renewals out of the application's log and subscribers. */
export function poolOf(dataSource: DataSource): Pool | undefined {
  return (dataSource.driver as unknown as { master?: Pool }).master;
}

/** The application may have replaced the driver's parsers. */
const AS_TEXT = { getTypeParser: () => (text: string) => text };

const ignore = (): void => undefined;

/** The first column of the first row, as text. */
export async function ask(pool: Pool, text: string, values: unknown[]): Promise<string | undefined> {
  // `pool.query` could queue this behind the statement that names a new connection, which the driver warns of.
  const client = await pool.connect();
  client.on('error', ignore);
  try {
    const { rows } = await client.query<(string | null)[]>({
      text,
      values,
      rowMode: 'array',
      types: AS_TEXT,
    });
    return rows[0]?.[0] ?? undefined;
  } finally {
    client.off('error', ignore).release();
  }
}

/** Gives each of the pool's connections, present and future, this `application_name`. */
export async function nameConnections(pool: Pool, name: string): Promise<void> {
  const named = new WeakSet<PoolClient>();
  // The pool emits this before it hands the connection over, so the statement runs ahead of the borrower's.
  const onAcquire = (client: PoolClient): void => {
    if (named.has(client)) return;
    named.add(client);
    client.query(`SET application_name = ${client.escapeLiteral(name)}`).catch(() => named.delete(client));
  };
  pool.options.application_name = name;
  pool.on('acquire', onAcquire).on('connect', (client) => {
    // The option holds unless the URL has a name of its own.
    const { connectionParameters } = client as { connectionParameters?: { application_name?: string } };
    if (connectionParameters?.application_name === name) named.add(client);
  });
  await Promise.all(Array.from({ length: pool.idleCount }, () => ask(pool, 'SELECT', [])));
}
