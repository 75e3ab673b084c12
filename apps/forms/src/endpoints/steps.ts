import type { Session } from '@teal/platform';

/**
 * A handler's calls on one transaction, one at a time and each in a savepoint. So a handler that catches a refusal,
 * or starts several calls at once, cannot keep half a write without its audit entry.
 */
export class Steps {
  private last: Promise<unknown> = Promise.resolve();
  private open = true;

  constructor(private readonly session: Session) {}

  run<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const step = this.open
      ? this.last.then(() => this.session.attempt(() => work(this.session)))
      : Promise.reject(new Error('"data" was used after its handler had returned; await each call.'));
    this.last = step.catch(() => undefined);
    return step;
  }

  /** Waits for what the handler did not, since the connection goes back to its pool next. */
  async close(): Promise<void> {
    this.open = false;
    await this.last;
  }
}
