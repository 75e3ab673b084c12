import pg from 'pg';
import { type Cluster, EMBEDDED_USER } from './cluster.js';

/**
 * Each process that uses the embedded server holds this advisory lock, shared. Whoever can take it alone is the
 * last one, and stops the server. PostgreSQL frees the lock of a process that dies, however it dies.
 */
const USERS_LOCK = 1;
const WATCHDOG_LOCK = 2;

export function clusterUrl(cluster: Cluster, port: number, database: string): string {
  return `postgres://${EMBEDDED_USER}:${cluster.password}@127.0.0.1:${port}/${database}`;
}

/** A connection to the embedded server, and the locks that decide how long the server lives. */
export class Lease {
  private constructor(
    readonly client: pg.Client,
    readonly port: number,
  ) {}

  /** Undefined while no server accepts connections. */
  static async connect(cluster: Cluster): Promise<Lease | undefined> {
    const port = cluster.running()?.port;
    if (!port) return undefined;
    const connectionString = clusterUrl(cluster, port, 'postgres');
    const client = new pg.Client({ connectionString, ssl: false, connectionTimeoutMillis: 5000 });
    client.on('error', () => undefined);
    return client.connect().then(
      () => new Lease(client, port),
      () => undefined,
    );
  }

  /** False when the last user is already stopping the server. */
  join(): Promise<boolean> {
    return this.ask(`pg_try_advisory_lock_shared(${USERS_LOCK})`).catch(() => false);
  }

  async leave(): Promise<void> {
    await this.ask(`pg_advisory_unlock_shared(${USERS_LOCK})`);
  }

  /** True when nobody uses the server; nobody can join after that. */
  claimStop(): Promise<boolean> {
    return this.ask(`pg_try_advisory_lock(${USERS_LOCK})`);
  }

  claimWatch(): Promise<boolean> {
    return this.ask(`pg_try_advisory_lock(${WATCHDOG_LOCK})`);
  }

  isWatched(): Promise<boolean> {
    return this.ask(`NOT pg_try_advisory_xact_lock(${WATCHDOG_LOCK})`);
  }

  private async ask(expression: string): Promise<boolean> {
    const { rows } = await this.client.query<{ answer: boolean }>(`SELECT ${expression} AS answer`);
    return rows[0]?.answer === true;
  }
}
