import { Inject, Injectable } from '@nestjs/common';
import { type Cache, Signer, TealError } from '@teal/platform';
import { CACHE } from '@teal/service';

const WINDOW_MS = 15 * 60_000;

/** The tight limit is on one name from one address, so that a stranger cannot cheaply lock its owner out. */
const LIMITS = { nameAndAddress: 5, name: 50, address: 100 };

@Injectable()
export class SignInThrottle {
  constructor(
    @Inject(CACHE) private readonly cache: Cache,
    @Inject(Signer) private readonly signer: Signer,
  ) {}

  /** An attempt is counted before it is judged, so parallel guesses gain nothing; a right one is then taken back. */
  async attempt(name: string, address: string, isRight: () => Promise<boolean>): Promise<boolean> {
    // People type passwords into the name field, so names are not stored as they are.
    const key = (...parts: string[]): string =>
      `sign-in-${this.signer.digest('throttle', JSON.stringify(parts))}`;
    const [pair, ofAddress, ofName] = [key(name, address), key('', address), key(name, '')];
    await this.count(pair, LIMITS.nameAndAddress);
    await this.count(ofAddress, LIMITS.address);
    await this.count(ofName, LIMITS.name);
    if (!(await isRight())) return false;
    await Promise.all([
      this.cache.delete(pair),
      this.cache.add(ofAddress, -1, WINDOW_MS),
      this.cache.add(ofName, -1, WINDOW_MS),
    ]);
    return true;
  }

  private async count(key: string, limit: number): Promise<void> {
    const { total, remainingMs } = await this.cache.add(key, 1, WINDOW_MS);
    if (total <= limit) return;
    const minutes = Math.ceil(remainingMs / 60_000);
    const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
    throw new TealError('throttled', `Too many wrong passwords. Try again in ${wait}.`, {
      retryAfter: Math.ceil(remainingMs / 1000),
    });
  }
}
