import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, TealError } from '../errors.js';
import { secretFile } from '../secret-file.js';
import { handToServer, spawnOnFolder } from './account.js';
import { postgresBinaries } from './binaries.js';

export const EMBEDDED_USER = 'postgres';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The files and the server process of the embedded PostgreSQL in one data folder. */
export class Cluster {
  readonly password: string;
  private readonly folder: string;
  private readonly logFile: string;

  constructor(readonly dataDir: string) {
    this.password = secretFile(join(dataDir, 'postgres-password'));
    this.folder = join(dataDir, 'postgres');
    this.logFile = join(dataDir, 'postgres.log');
  }

  /** The server that the folder's lock file names, if that process lives. */
  running(): { pid: number; port: number } | undefined {
    let lines: string[];
    try {
      lines = readFileSync(join(this.folder, 'postmaster.pid'), 'utf8').split('\n');
    } catch {
      return undefined;
    }
    const [pid, port] = [Number(lines[0]), Number(lines[3])];
    return pid > 0 && port > 0 && isAlive(pid) ? { pid, port } : undefined;
  }

  /** Starts a server without waiting for it. It exits at once if another holds the folder. */
  async launch(): Promise<{ exited: () => boolean }> {
    const binaries = await postgresBinaries();
    if (!existsSync(this.folder)) await this.initialise(binaries);
    const settings = [
      `port=${await freePort()}`,
      'listen_addresses=127.0.0.1',
      'unix_socket_directories=',
      'max_connections=200',
      // Failed statements and their details quote rows.
      'log_min_messages=fatal',
      'log_checkpoints=off',
    ].flatMap((setting) => ['-c', setting]);
    const program = join(binaries, 'postgres');
    const server = spawnOnFolder(program, this.folder, (folder) => ['-D', folder, ...settings], this.logFile);
    let exited = false;
    server.on('error', () => (exited = true)).on('exit', () => (exited = true));
    server.unref();
    return { exited: () => exited };
  }

  /** A fast shutdown: open transactions roll back and a checkpoint is written. */
  async stop(): Promise<void> {
    const server = this.running();
    if (!server) return;
    if (process.platform === 'win32') {
      execFileSync(join(await postgresBinaries(), 'pg_ctl'), ['kill', 'INT', String(server.pid)]);
    } else {
      process.kill(server.pid, 'SIGINT');
    }
    while (this.running()?.pid === server.pid) await sleep(25);
  }

  failure(): TealError {
    const log = existsSync(this.logFile) ? readFileSync(this.logFile, 'utf8') : '';
    const cause = log.split('\n').findLast((line) => /FATAL|PANIC|error/.test(line)) ?? 'no reason given';
    return new TealError(
      'setup',
      `The embedded PostgreSQL did not start (${cause.replace(/^.*?(FATAL|PANIC): +/, '')}); see ${this.logFile}.`,
    );
  }

  /** Works in a draft folder, so that a start that is cut short or raced leaves no half-made cluster. */
  private async initialise(binaries: string): Promise<void> {
    const draft = mkdtempSync(join(this.dataDir, 'draft-'));
    try {
      writeFileSync(join(draft, 'password'), this.password, { mode: 0o600 });
      [draft, join(draft, 'password')].forEach(handToServer);
      // Without a UTF-8 locale, ILIKE and trigrams ignore letters beyond ASCII.
      const locale = `--locale=${process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8'}`;
      const args = (folder: string): string[] => [
        ...['-D', join(folder, 'data'), '--pwfile', join(folder, 'password')],
        ...['-U', EMBEDDED_USER, '-A', 'scram-sha-256', '-E', 'UTF8', locale],
      ];
      const [code] = (await once(
        spawnOnFolder(join(binaries, 'initdb'), draft, args, this.logFile),
        'exit',
      )) as [number];
      if (code !== 0) throw this.failure();
      renameSync(join(draft, 'data'), this.folder);
    } catch (error) {
      if (!existsSync(this.folder)) throw error instanceof TealError ? error : this.failure();
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
}
