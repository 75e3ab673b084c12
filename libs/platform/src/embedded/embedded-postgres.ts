import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../errors.js';
import { distPath } from '../package.js';
import { Cluster } from './cluster.js';
import { clusterUrl, Lease } from './lease.js';

export { freePort } from './cluster.js';

const START_LIMIT_MS = 120_000;
const MOST_LAUNCHES = 3;

async function joinOrLaunch(cluster: Cluster): Promise<Lease> {
  const deadline = Date.now() + START_LIMIT_MS;
  let server: { exited: () => boolean } | undefined;
  let launches = 0;
  for (let round = 0; Date.now() < deadline; round++) {
    const lease = await Lease.connect(cluster);
    if (await lease?.join()) return lease as Lease;
    await lease?.client.end();
    // After a reboot the lock file may name an unrelated process; PostgreSQL itself knows how to tell.
    const absent = !cluster.running() || round === 40;
    if (absent && (server?.exited() ?? true)) {
      if (++launches > MOST_LAUNCHES) break;
      server = await cluster.launch();
    }
    await sleep(50);
  }
  throw cluster.failure();
}

/** A share in the PostgreSQL server of one data folder. It runs for as long as any process has one. */
export class EmbeddedPostgres {
  private constructor(
    private readonly cluster: Cluster,
    private readonly lease: Lease,
  ) {}

  static async open(dataDir: string): Promise<EmbeddedPostgres> {
    const cluster = new Cluster(dataDir);
    const lease = await joinOrLaunch(cluster);
    if (!(await lease.isWatched())) {
      const options = {
        detached: true,
        windowsHide: true,
        stdio: 'ignore',
        env: { ...process.env, NODE_OPTIONS: '' },
      } as const;
      spawn(process.execPath, [distPath('watchdog.js'), dataDir], options).unref();
    }
    return new EmbeddedPostgres(cluster, lease);
  }

  /** The URL of a database, which is created on first use. */
  async database(name: string): Promise<string> {
    const { client, port } = this.lease;
    try {
      await client.query(`CREATE DATABASE ${client.escapeIdentifier(name)}`);
    } catch (error) {
      // It exists, or another process has just made it.
      if (errorCode(error) !== '42P04' && errorCode(error) !== '23505') throw error;
    }
    return clusterUrl(this.cluster, port, name);
  }

  async close(): Promise<void> {
    const last = await this.lease.leave().then(
      () => this.lease.claimStop(),
      () => false,
    );
    if (last) await this.cluster.stop();
    await this.lease.client.end();
  }
}
