import { EventEmitter, once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { whenClosed } from '@teal/service';

/** The answers that Teal is giving on a server which it does not own, and so cannot close. */
export class OpenRequests {
  private readonly responses = new Set<ServerResponse>();
  private readonly events = new EventEmitter();

  add(response: ServerResponse): void {
    if (response.destroyed) return;
    this.responses.add(response);
    whenClosed(response, () => {
      this.responses.delete(response);
      if (this.responses.size === 0) this.events.emit('idle');
    });
  }

  /** Waits for them, and cuts off those that outlast the limit, such as a download that nobody reads. */
  async finish(limitMs: number): Promise<void> {
    if (this.responses.size === 0) return;
    await once(this.events, 'idle', { signal: AbortSignal.timeout(limitMs) }).catch(() => {
      for (const response of this.responses) response.destroy();
    });
  }
}
