import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { distPath } from '@teal/platform';
import type { ServeOptions } from '../commands/serve.js';
import type { Outcome, WatchState } from './messages.js';

/**
 * Gives each version of the configuration a process of its own, since neither Node nor TypeORM can forget a module.
 * The last sound one serves until another is ready.
 */
export class Reloader extends EventEmitter<{ state: []; outcome: [Outcome] }> {
  state: WatchState = { version: null, loading: true, error: null };
  private serving: { readonly child: ChildProcess; readonly port: number } | undefined;
  private starting: ChildProcess | undefined;
  private readonly children = new Set<ChildProcess>();

  constructor(private readonly options: ServeOptions) {
    super();
    // Each open page and each waiting request listens.
    this.setMaxListeners(0);
  }

  reload(): void {
    this.starting?.kill();
    // Not among the arguments, which others can read: they may hold the database's password.
    const env = { ...process.env, TEAL_WATCHED: JSON.stringify(this.options) };
    const child = fork(distPath('watched.js'), {
      env,
      execArgv: [],
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.starting = child;
    this.children.add(child);
    this.update({ loading: true });
    child.on('message', (outcome: Outcome) => {
      // The project's own code may send messages too.
      if (child === this.starting && Array.isArray(outcome?.files)) this.settle(child, outcome);
    });
    child.on('close', (code, signal) => {
      this.children.delete(child);
      const wasServing = child === this.serving?.child;
      if (wasServing) this.serving = undefined;
      if (child !== this.starting && (!wasServing || this.starting)) return;
      const error = `The process that runs the configuration ended (${signal ?? `exit code ${code}`}); the terminal has what it printed.`;
      this.settle(child, { error, files: [] });
    });
  }

  /** Where to send a request. It waits for a reload under way, so that what was just saved answers. */
  async port(): Promise<number | undefined> {
    while (this.state.loading) await once(this, 'state');
    return this.serving?.port;
  }

  async close(): Promise<void> {
    [this.serving, this.starting] = [undefined, undefined];
    await Promise.all([...this.children].map((child) => (child.kill(), once(child, 'close'))));
  }

  private settle(child: ChildProcess, outcome: Outcome): void {
    this.starting = undefined;
    if ('port' in outcome) {
      this.serving?.child.kill();
      this.serving = { child, port: outcome.port };
      this.update({ version: randomUUID(), loading: false, error: null });
    } else {
      this.update({ loading: false, error: outcome.error });
    }
    this.emit('outcome', outcome);
  }

  private update(change: Partial<WatchState>): void {
    this.state = { ...this.state, ...change };
    this.emit('state');
  }
}
