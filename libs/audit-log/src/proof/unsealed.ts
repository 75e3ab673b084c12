import type { Queryable } from '@teal/platform';

export interface Unsealed {
  readonly entries: number;
  /** How long ago the oldest of them was written. */
  readonly seconds: number;
}

export async function readUnsealed(ledger: Queryable): Promise<Unsealed> {
  const [found = { entries: 0, seconds: 0 }] = await ledger.query<Unsealed>(
    `SELECT coalesce(sum(entries), 0)::float8 AS entries,
       greatest(extract(epoch FROM now() - min(at)), 0)::float8 AS seconds
     FROM teal.audit_voucher WHERE position IS NULL`,
  );
  return found;
}
