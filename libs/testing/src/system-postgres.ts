import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@teal/platform';
import type { Certificate } from './certificate.js';
import { runAsServer, serverFolder, ServerProcess, writeServerFile } from './server-process.js';

const DEBIAN = '/usr/lib/postgresql';

/** The newest of Debian's, or else the one on the path. */
export function systemProgram(name: string): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  return versions.map((each) => join(DEBIAN, each, 'bin', name)).find((path) => existsSync(path)) ?? name;
}

/** A cluster of the system's own PostgreSQL, in a folder that goes when it is closed. */
export class SystemPostgres {
  private server: ServerProcess | undefined;

  private constructor(
    private readonly folder: string,
    readonly port: number,
    private readonly password: string,
    private readonly settings: Readonly<Record<string, string>>,
  ) {}

  /** With a certificate, it takes only connections over TLS. */
  static async create({
    tls,
    settings,
  }: {
    readonly tls?: Certificate;
    readonly settings?: Readonly<Record<string, string>>;
  } = {}): Promise<SystemPostgres> {
    const [folder, password] = [serverFolder(), randomBytes(12).toString('hex')];
    await runAsServer(systemProgram('initdb'), [
      ...['-D', join(folder, 'data'), '-U', 'postgres', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync'],
      ...['-A', 'scram-sha-256', `--pwfile=${writeServerFile(folder, 'password', password)}`],
    ]);
    const rules = ['all', 'replication'].map(
      (database) => `${tls ? 'hostssl' : 'host'} ${database} all 127.0.0.1/32 scram-sha-256\n`,
    );
    writeServerFile(folder, 'data/pg_hba.conf', rules.join(''));
    if (tls) {
      writeServerFile(folder, 'data/server.crt', tls.certificate);
      writeServerFile(folder, 'data/server.key', tls.key);
    }
    return new SystemPostgres(folder, await freePort(), password, {
      ssl: tls ? 'on' : 'off',
      ...settings,
    }).start();
  }

  /** As its superuser. */
  get url(): string {
    return `postgres://postgres:${this.password}@127.0.0.1:${this.port}/postgres`;
  }

  /** A streaming replica of this one. */
  async replica(): Promise<SystemPostgres> {
    const folder = serverFolder();
    const copy = ['-D', join(folder, 'data'), '-d', this.url, '-R', '--checkpoint=fast', '--no-sync'];
    await runAsServer(systemProgram('pg_basebackup'), copy);
    return new SystemPostgres(folder, await freePort(), this.password, this.settings).start();
  }

  /** Also starts it again after `stop`, on the same port. */
  async start(): Promise<this> {
    const settings = {
      ...{ port: this.port, listen_addresses: '127.0.0.1', unix_socket_directories: '' },
      ...{ fsync: 'off', max_connections: 200, wal_retrieve_retry_interval: 200, ...this.settings },
    };
    const args = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    const data = join(this.folder, 'data');
    this.server ??= await ServerProcess.start(
      systemProgram('postgres'),
      ['-D', data, ...args],
      /is ready to accept/,
    );
    return this;
  }

  /** SIGINT is a fast shutdown, and SIGQUIT as good as a crash. */
  async stop(signal: 'SIGINT' | 'SIGQUIT' = 'SIGINT'): Promise<void> {
    await this.server?.stop(signal);
    this.server = undefined;
  }

  async close(): Promise<void> {
    await this.stop('SIGQUIT');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
