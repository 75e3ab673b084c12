import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** PostgreSQL and PgBouncer refuse to run as root, so root runs them as `nobody`. */
const ACCOUNT = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
const OPTIONS = { ...ACCOUNT, cwd: '/', env: { PATH: process.env.PATH, LC_ALL: 'C' } };

function handOver(path: string): string {
  if (ACCOUNT) chownSync(path, ACCOUNT.uid, ACCOUNT.gid);
  return path;
}

/** Not in the run's own folder, which `nobody` cannot enter. The caller removes it. */
export function serverFolder(): string {
  return handOver(mkdtempSync(join(tmpdir(), 'teal-server-')));
}

export function writeServerFile(folder: string, name: string, text: string): string {
  writeFileSync(join(folder, name), text, { mode: 0o600 });
  return handOver(join(folder, name));
}

export async function runAsServer(program: string, args: readonly string[]): Promise<void> {
  await promisify(execFile)(program, args, OPTIONS);
}

/** A server in the foreground, and its log. */
export class ServerProcess {
  log = '';
  private readonly ended: Promise<unknown>;

  private constructor(private readonly child: ChildProcess) {
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.log += text));
    this.ended = once(child, 'close');
  }

  static async start(program: string, args: readonly string[], ready: RegExp): Promise<ServerProcess> {
    const child = spawn(program, args, { ...OPTIONS, stdio: ['ignore', 'ignore', 'pipe'] });
    const server = new ServerProcess(child);
    await new Promise<void>((resolve, reject) => {
      const check = (): void => {
        if (!ready.test(server.log)) return;
        child.stderr.off('data', check);
        resolve();
      };
      child.stderr.on('data', check);
      server.ended.then(() => reject(new Error(`${program} ended:\n${server.log}`)), reject);
    });
    return server;
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    this.child.kill(signal);
    await this.ended;
  }
}
