/** Short-lived values that all replicas share and that may be lost: counts and rate limits. */
export interface Cache {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string, lifetimeMs: number): Promise<void>;
  /** Adds to a counter, whose lifetime starts with its first use. */
  add(key: string, amount: number, lifetimeMs: number): Promise<{ total: number; remainingMs: number }>;
  delete(key: string): Promise<void>;
}

export async function openRedisCache(redisUrl: string): Promise<Cache & { close(): Promise<void> }> {
  const { RedisCache } = await import('./redis-cache.js');
  return RedisCache.connect(redisUrl);
}
