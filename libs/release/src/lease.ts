import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import type { Pool } from 'pg';
import type { Facts } from './facts.js';
import { ask } from './pool.js';
import type { Rules } from './rules.js';

/** One process's row in Teal's table of leases, and the rules as it last read them. */
export class Lease {
  readonly id: string = randomBytes(5).toString('hex');
  rules: Rules | undefined;

  constructor(
    private readonly release: string,
    private readonly facts: Facts,
    private readonly lifetimeMs: number,
  ) {}

  /** False until one of Teal's commands has set up its schema in this database. */
  static async possible(pool: Pool): Promise<boolean> {
    const sql = `SELECT 1 FROM pg_proc p JOIN pg_namespace n ON n.oid = pronamespace WHERE nspname = 'teal' AND proname = 'take_lease'`;
    return (await ask(pool, sql, [])) !== undefined;
  }

  async hold(pool: Pool): Promise<void> {
    if (await ask(pool, 'SELECT teal.renew_lease($1, $2)', [this.id, this.lifetimeMs])) return;
    const place = `${hostname()}, process ${process.pid}`;
    const values = [this.id, this.release, place, JSON.stringify(this.facts), this.lifetimeMs];
    await ask(pool, 'SELECT teal.take_lease($1, $2, $3, $4, $5)', values);
  }

  /** Tells whether they have changed. */
  async readRules(pool: Pool): Promise<boolean> {
    const text = await ask(pool, 'SELECT teal.release_rules($1)', [this.rules?.stamp]);
    if (text !== undefined) this.rules = JSON.parse(text) as Rules;
    return text !== undefined;
  }

  /** The release still counts until its quiet period is over. */
  async end(pool: Pool): Promise<void> {
    await ask(pool, 'SELECT teal.renew_lease($1, 0)', [this.id]);
  }

  /** For a release that never served. */
  async withdraw(pool: Pool): Promise<void> {
    await ask(pool, 'SELECT teal.withdraw_lease($1)', [this.id]);
  }
}
