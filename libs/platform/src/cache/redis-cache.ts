import { t } from '@teal/i18n';
import { Redis } from 'ioredis';
import { TealError } from '../errors.js';
import type { Cache } from './cache.js';

const ADD = `local total = redis.call('INCRBY', KEYS[1], ARGV[1])
if redis.call('PTTL', KEYS[1]) < 0 then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
return { total, redis.call('PTTL', KEYS[1]) }`;

const ANSWER_MS = 3000;
const RECONNECT_MS = 500;

function unavailable(): never {
  throw new TealError('unavailable', t`Redis cannot be reached. Try again in a moment.`);
}

export class RedisCache implements Cache {
  private constructor(private readonly redis: Redis) {}

  static async connect(url: string): Promise<RedisCache> {
    const redis = new Redis(url, {
      keyPrefix: 'teal:cache:',
      lazyConnect: true,
      maxRetriesPerRequest: 1,
      commandTimeout: ANSWER_MS,
      retryStrategy: () => RECONNECT_MS,
    });
    let cause = 'no answer';
    redis.on('error', (error: Error) => (cause = error.message));
    try {
      await redis.connect();
      await redis.ping();
    } catch {
      redis.disconnect();
      throw new TealError(
        'setup',
        `Cannot reach Redis at ${new URL(url).host} (${cause}); check REDIS_URL, or unset it to use PostgreSQL alone.`,
      );
    }
    return new RedisCache(redis);
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.redis.get(key).catch(unavailable)) ?? undefined;
  }

  async set(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.redis.set(key, value, 'PX', lifetimeMs).catch(unavailable);
  }

  async add(
    key: string,
    amount: number,
    lifetimeMs: number,
  ): Promise<{ total: number; remainingMs: number }> {
    const answer = await this.redis.eval(ADD, 1, key, amount, lifetimeMs).catch(unavailable);
    const [total, remainingMs] = answer as [number, number];
    return { total, remainingMs };
  }

  async delete(key: string): Promise<void> {
    await this.redis.del(key).catch(unavailable);
  }

  close(): Promise<void> {
    this.redis.disconnect();
    return Promise.resolve();
  }
}
