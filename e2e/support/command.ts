import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '@teal/testing';

export const REPOSITORY: string = fileURLToPath(new URL('../..', import.meta.url));

export interface RunOptions {
  readonly env?: NodeJS.ProcessEnv;
  readonly cwd?: string;
  readonly input?: string;
  /** The program and its first arguments. Default: this checkout's built `teal`. */
  readonly command?: readonly string[];
  readonly uid?: number;
}

export interface Finished {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** The environment without anything that would point Teal at the developer's own servers. */
function cleanEnvironment(): NodeJS.ProcessEnv {
  const own = /^(TEAL_|OTEL_|PG|npm_|NX_|VITEST|DATABASE_URL$|REDIS_URL$|NODE_ENV$|NODE_PATH$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
}

const running = new Set<ChildProcessWithoutNullStreams>();

/** For the end of a test file: a failed test may not have reached its own clean-up. */
export function stopLeftovers(): void {
  for (const child of running) child.kill();
}

/** A running command, and all that it has printed. */
export class Command {
  stdout = '';
  stderr = '';
  readonly finished: Promise<Finished>;
  readonly child: ChildProcessWithoutNullStreams;

  constructor(args: readonly string[], options: RunOptions = {}) {
    const [program = '', ...first] = options.command ?? [process.execPath, `${REPOSITORY}dist/teal.js`];
    const env = { ...cleanEnvironment(), TEAL_DATA_DIR: scratchFolder(), TEAL_DRAIN_MS: '0', ...options.env };
    this.child = spawn(program, [...first, ...args], {
      env,
      cwd: options.cwd ?? scratchFolder(),
      uid: options.uid,
      gid: options.uid,
    });
    running.add(this.child.on('exit', () => running.delete(this.child)));
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.child.stdin.on('error', () => undefined).end(options.input ?? '');
    this.finished = once(this.child, 'close').then(([code]) => ({
      code: code as number | null,
      stdout: this.stdout,
      stderr: this.stderr,
    }));
  }

  /** Waits until standard output matches, and gives the first group. It fails if the command ends first. */
  async printed(pattern: RegExp): Promise<string> {
    for (let ended = false; ;) {
      const match = pattern.exec(this.stdout);
      if (match) return match[1] ?? match[0];
      if (ended)
        throw new Error(`The command ended without printing ${pattern}:\n${this.stdout}${this.stderr}`);
      ended = await Promise.race([
        once(this.child.stdout, 'data').then(() => false),
        this.finished.then(() => true),
      ]);
    }
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<Finished> {
    this.child.kill(signal);
    return this.finished;
  }
}

export function teal(args: readonly string[], options?: RunOptions): Promise<Finished> {
  return new Command(args, options).finished;
}
