import type { ClientBase } from 'pg';
import type { Queryable } from './session.js';

/** A pooler makes up the process id that it tells its clients. This cannot tell its mode. */
export async function isPooled(client: ClientBase): Promise<boolean> {
  return (await backendOf(client)) !== (client as unknown as { processID: number }).processID;
}

export async function backendOf(client: ClientBase): Promise<number> {
  const { rows } = await client.query<{ pid: unknown }>('SELECT pg_backend_pid() AS pid');
  return Number(rows[0]?.pid);
}

/** The same text for two connections just if they reach one database, whatever their addresses. */
export async function placeOf(database: Queryable): Promise<string> {
  const [row] = await database.query<{ place: string }>(
    `SELECT concat(extract(epoch FROM pg_postmaster_start_time()), ' ', current_database()) AS place`,
  );
  return row?.place ?? '';
}
