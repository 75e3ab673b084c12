import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';

const MINUTE_MS = 60_000;

/** Counts each caller's requests by the minute. It stays in the process, since a shared count would cost every request a round trip. */
export class RateLimit {
  private readonly counts = new Map<string, number>();
  private endsAt = 0;

  constructor(private readonly most: number) {}

  count(caller: string): void {
    const now = performance.now();
    if (now >= this.endsAt) {
      this.counts.clear();
      this.endsAt = now + MINUTE_MS;
    }
    const count = (this.counts.get(caller) ?? 0) + 1;
    this.counts.set(caller, count);
    if (count <= this.most) return;
    throw new TealError(
      'throttled',
      t`You have sent more than ${this.most} requests in a minute. Wait a little.`,
      {
        retryAfter: Math.ceil((this.endsAt - now) / 1000),
      },
    );
  }
}
