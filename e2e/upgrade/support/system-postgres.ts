import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@teal/platform';

export interface Server {
  /** Of the database `postgres`, as a superuser. */
  readonly url: string;
  stop(): Promise<void>;
}

/** Neither PostgreSQL nor PgBouncer runs as root. */
const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** The folder of the system's PostgreSQL programs. The embedded server comes without `pg_dump`. */
export const systemPrograms = (): string =>
  execFileSync('pg_config', ['--bindir'], { encoding: 'utf8' }).trim();

function serverFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'teal-server-'));
  if (NOBODY) chownSync(folder, NOBODY.uid, NOBODY.gid);
  return folder;
}

async function serve(
  program: string,
  args: string[],
  folder: string,
  port: number,
  ready: string,
): Promise<Server> {
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn(program, args, { ...NOBODY, env, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close').finally(() => rmSync(folder, { recursive: true }));
  let log = '';
  await new Promise<void>((resolve, reject) => {
    child.stderr.on('data', (text) => (log += text).includes(ready) && resolve());
    closed.then(() => reject(new Error(`${program} did not start:\n${log}`)), reject);
  });
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    async stop() {
      child.kill('SIGINT');
      await closed;
    },
  };
}

/** A scratch server of the system's PostgreSQL, with settings such as `autovacuum_naptime=1`. */
export async function startSystemPostgres(...settings: string[]): Promise<Server> {
  const [folder, programs, port] = [serverFolder(), systemPrograms(), await freePort()];
  const init = ['-D', 'data', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync'];
  execFileSync(join(programs, 'initdb'), init, { ...NOBODY, cwd: folder, stdio: 'pipe' });
  const all = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'fsync=off',
    'TimeZone=UTC',
    ...settings,
  ];
  const args = ['-D', 'data', ...all.flatMap((setting) => ['-c', setting])];
  return serve(join(programs, 'postgres'), args, folder, port, 'ready to accept connections');
}

/** PgBouncer in transaction mode before one database, with two connections to it that clients get by turns. */
export async function startPooler(target: string): Promise<Server> {
  const [folder, port, to] = [serverFolder(), await freePort(), new URL(target)];
  const password = to.password && `password='${decodeURIComponent(to.password)}'`;
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    [
      '[databases]',
      `postgres = host=${to.hostname} port=${to.port || 5432} dbname=${to.pathname.slice(1)} user=${to.username} ${password}`,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${port}`,
      'unix_socket_dir =',
      'auth_type = any',
      'pool_mode = transaction',
      'default_pool_size = 2',
      'server_round_robin = 1',
    ].join('\n'),
  );
  return serve('pgbouncer', ['pgbouncer.ini'], folder, port, 'process up');
}
