import type { Queryable } from '../database/session.js';
import type { Cache } from './cache.js';

export class PostgresCache implements Cache {
  constructor(private readonly state: Queryable) {}

  async get(key: string): Promise<string | undefined> {
    const [row] = await this.state.query<{ value: string }>(
      'SELECT value FROM teal.cache WHERE key = $1 AND expires_at > now()',
      [key],
    );
    return row?.value;
  }

  async set(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.state.query(
      `INSERT INTO teal.cache VALUES ($1, $2, now() + $3 * interval '1 ms')
       ON CONFLICT (key) DO UPDATE SET value = excluded.value, expires_at = excluded.expires_at`,
      [key, value, lifetimeMs],
    );
  }

  async add(
    key: string,
    amount: number,
    lifetimeMs: number,
  ): Promise<{ total: number; remainingMs: number }> {
    const [row] = await this.state.query<{ total: number; remainingMs: number }>(
      `INSERT INTO teal.cache AS old VALUES ($1, $2, now() + $3 * interval '1 ms')
       ON CONFLICT (key) DO UPDATE SET
         value = CASE WHEN old.expires_at > now() THEN (old.value::int + excluded.value::int)::text ELSE excluded.value END,
         expires_at = CASE WHEN old.expires_at > now() THEN old.expires_at ELSE excluded.expires_at END
       RETURNING value::int AS total, (extract(epoch FROM expires_at - now()) * 1000)::float8 AS "remainingMs"`,
      [key, amount, lifetimeMs],
    );
    if (!row) throw new Error('An upsert returned no row.');
    return row;
  }

  async delete(key: string): Promise<void> {
    await this.state.query('DELETE FROM teal.cache WHERE key = $1', [key]);
  }
}
