import { existsSync, rmSync } from 'node:fs';
import { freePort } from '@teal/platform';
import type { Certificate } from './certificate.js';
import { serverFolder, ServerProcess, writeServerFile } from './server-process.js';

const PROGRAM = existsSync('/usr/sbin/pgbouncer') ? '/usr/sbin/pgbouncer' : 'pgbouncer';

/** The same URL at another port of this machine. */
export function atPort(url: string, port: number | string): string {
  return Object.assign(new URL(url), { port: String(port) }).href;
}

/** PgBouncer in transaction mode before every database and role of one server. */
export class PgBouncer {
  private constructor(
    readonly port: number,
    private readonly folder: string,
    private readonly server: ServerProcess,
  ) {}

  /** `superuser` is the server's URL. With a certificate, clients must use TLS. */
  static async start(
    superuser: string,
    given: Readonly<Record<string, string | number>> = {},
    tls?: Certificate,
  ): Promise<PgBouncer> {
    const [target, folder, port] = [new URL(superuser), serverFolder(), await freePort()];
    const [user, password] = [target.username, target.password].map(decodeURIComponent);
    const settings = {
      ...{ listen_addr: '127.0.0.1', listen_port: port, unix_socket_dir: '', pool_mode: 'transaction' },
      ...{ auth_type: 'scram-sha-256', auth_user: user, max_client_conn: 500 },
      auth_file: writeServerFile(folder, 'users.txt', `"${user}" "${password}"\n`),
      // A client's next transaction then meets another backend, so whatever relies on a session shows.
      server_round_robin: 1,
      ...{ server_idle_timeout: 2, server_login_retry: 1, log_connections: 0, log_disconnections: 0 },
      ...(tls && {
        ...{ client_tls_sslmode: 'require', server_tls_sslmode: 'require' },
        client_tls_cert_file: writeServerFile(folder, 'server.crt', tls.certificate),
        client_tls_key_file: writeServerFile(folder, 'server.key', tls.key),
      }),
      ...given,
    };
    const lines = [
      ...['[databases]', `* = host=${target.hostname} port=${target.port || 5432}`, '[pgbouncer]'],
      ...Object.entries(settings).map(([name, value]) => `${name} = ${value}`),
    ];
    const file = writeServerFile(folder, 'pgbouncer.ini', `${lines.join('\n')}\n`);
    return new PgBouncer(port, folder, await ServerProcess.start(PROGRAM, [file], /process up/));
  }

  /** The way through this pooler to what a URL names. */
  before(url: string): string {
    return atPort(url, this.port);
  }

  async close(): Promise<void> {
    await this.server.stop('SIGKILL');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
