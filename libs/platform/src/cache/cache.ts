import type { Queryable } from '../database/session.js';
import { PostgresCache } from './postgres-cache.js';

/** Short-lived values that all replicas share and that may be lost: counts and rate limits. */
export interface Cache {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string, lifetimeMs: number): Promise<void>;
  /** Adds to a counter, whose lifetime starts with its first use. */
  add(key: string, amount: number, lifetimeMs: number): Promise<{ total: number; remainingMs: number }>;
  delete(key: string): Promise<void>;
  close(): Promise<void>;
}

export async function openCache(state: Queryable, redisUrl: string | undefined): Promise<Cache> {
  if (!redisUrl) return new PostgresCache(state);
  const { RedisCache } = await import('./redis-cache.js');
  return RedisCache.connect(redisUrl);
}
