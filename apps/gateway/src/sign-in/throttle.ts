import { Inject, Injectable } from '@nestjs/common';
import { plural } from '@teal/i18n';
import { type Cache, Signer, TealError } from '@teal/platform';
import { CACHE } from '@teal/service';

export interface Limit {
  /** What is counted, and for whom. */
  readonly of: readonly string[];
  readonly most: number;
  readonly minutes: number;
  /** A right attempt clears the count, and is not merely taken off it. */
  readonly clears?: boolean;
}

export interface Attempt {
  readonly limits: readonly Limit[];
  /** A sentence that says what there were too many of. */
  readonly refusal: string;
  /** Called for the first attempt over a limit alone, so that a flood of them writes nothing more. */
  readonly onLimit?: () => Promise<void>;
}

function whenToRetry(ms: number): string {
  const minutes = Math.ceil(ms / 60_000);
  if (minutes > 120)
    return plural(Math.ceil(minutes / 60), 'Try again in {n} hour.', 'Try again in {n} hours.');
  return plural(minutes, 'Try again in a minute.', 'Try again in {n} minutes.');
}

/** Limits that all replicas share. */
@Injectable()
export class Throttle {
  constructor(
    @Inject(CACHE) private readonly cache: Cache,
    @Inject(Signer) private readonly signer: Signer,
  ) {}

  async count({ limits, refusal, onLimit }: Attempt): Promise<void> {
    for (const limit of limits) {
      const { total, remainingMs } = await this.add(limit, 1);
      if (total <= limit.most) continue;
      if (total === limit.most + 1) await onLimit?.();
      throw new TealError('throttled', `${refusal} ${whenToRetry(remainingMs)}`, {
        retryAfter: Math.ceil(remainingMs / 1000),
      });
    }
  }

  /** A guess is counted before it is judged, so parallel ones gain nothing; one with a result is then taken back. */
  async guess<Verdict>(attempt: Attempt, judge: () => Promise<Verdict>): Promise<Verdict> {
    await this.count(attempt);
    const right = await judge();
    if (right !== undefined)
      await Promise.all(
        attempt.limits.map((limit) => (limit.clears ? this.clear(limit) : this.add(limit, -1))),
      );
    return right;
  }

  clear(limit: Limit): Promise<void> {
    return this.cache.delete(this.key(limit));
  }

  private add(limit: Limit, amount: number): ReturnType<Cache['add']> {
    return this.cache.add(this.key(limit), amount, limit.minutes * 60_000);
  }

  /** People type passwords into the name field, so names are not stored as they are. */
  private key({ of }: Limit): string {
    return `sign-in-${this.signer.digest('throttle', JSON.stringify(of))}`;
  }
}
