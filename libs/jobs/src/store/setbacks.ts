import type { JobRow, QueryOf, ResponseOf } from '@teal/contracts';
import type { Queryable } from '@teal/platform';
import type { Setback } from '../kind.js';

const LONGEST_REASON = 1000;
const ITEMS_IN_CHUNK = 500;

/** Whatever a project's code has put in a message, PostgreSQL must take it. */
export function storable(text: string): string {
  return text.slice(0, LONGEST_REASON).toWellFormed().replaceAll('\0', '\uFFFD');
}

/** A failed row keeps its item, for a retry. */
export async function storeSetbacks(
  state: Queryable,
  jobId: string,
  position: number,
  items: readonly unknown[],
  setbacks: readonly Setback[],
): Promise<void> {
  if (setbacks.length === 0) return;
  const rows = setbacks.map(({ index, outcome, id, label, reason }) => [
    ...[position + index, outcome, id, storable(label), storable(reason)],
    outcome === 'failed' ? JSON.stringify(items[index]) : null,
  ]);
  await state.query(
    `INSERT INTO teal.job_row (job_id, position, outcome, row_id, label, reason, item)
     SELECT $1, (r->>0)::bigint, r->>1, r->>2, r->>3, r->>4, r->>5 FROM jsonb_array_elements($2) r`,
    [jobId, JSON.stringify(rows)],
  );
}

export async function readSetbacks(
  state: Queryable,
  jobId: string,
  { outcome, cursor, limit }: QueryOf<'listJobRows'>,
): Promise<ResponseOf<'listJobRows'>> {
  const found = await state.query<JobRow & { position: string }>(
    `SELECT position, outcome, row_id AS id, label, reason FROM teal.job_row
     WHERE job_id = $1 AND position >= $2 AND ($3::text IS NULL OR outcome = $3) ORDER BY position LIMIT $4`,
    [jobId, cursor ?? 0, outcome, limit + 1],
  );
  return {
    rows: found.slice(0, limit).map(({ outcome, id, label, reason }) => ({ outcome, id, label, reason })),
    next: found[limit]?.position ?? null,
  };
}

/** Turns the failed rows into items again, from a position on. */
export async function requeueFailed(state: Queryable, jobId: string, position: number): Promise<void> {
  await state.query(
    `WITH taken AS (DELETE FROM teal.job_row WHERE job_id = $1 AND outcome = 'failed' RETURNING position, item),
       placed AS (SELECT item, $2 + row_number() OVER (ORDER BY position) AS past FROM taken)
     INSERT INTO teal.job_chunk (job_id, first, past, items)
     SELECT $1, min(past) - 1, max(past), '[' || string_agg(item, ',' ORDER BY past) || ']'
     FROM placed GROUP BY past / ${ITEMS_IN_CHUNK}`,
    [jobId, position],
  );
}
