import type { ImportedRow } from '@teal/contracts';
import { arrayLiteral } from '@teal/model';
import type { Queryable } from '@teal/platform';
import type { Fault, Given } from '../file-row.js';

export type Outcome = ImportedRow['outcome'];

/** What a run did, or would do, with one of the file's rows. */
export interface Result {
  readonly number: number;
  readonly outcome: Outcome;
  readonly id: string | null;
  readonly label?: string;
  /** Whole for a refused row, which may be downloaded, and otherwise shortened. Never a secret. */
  readonly values: readonly Given[];
  readonly changes?: ImportedRow['changes'];
  readonly faults?: readonly Fault[];
}

/** In the batch's transaction. A retried row's result takes the place of its refusal. */
export async function storeResults(
  session: Queryable,
  jobId: string,
  results: readonly Result[],
): Promise<void> {
  const count = (outcome: Outcome): number => results.filter((result) => result.outcome === outcome).length;
  // A row of text for each, as json_array_elements refuses the NUL that a refused value may hold.
  const details = results.map(({ label, values, changes, faults }) =>
    JSON.stringify({ label, values, changes, faults }),
  );
  await session.query(
    `WITH counted AS (
       UPDATE teal.import SET added = added + $6, changed = changed + $7, unchanged = unchanged + $8, used_at = now() WHERE job_id = $1)
     INSERT INTO teal.import_row (job_id, number, outcome, row_id, detail)
     SELECT $1, * FROM ROWS FROM (unnest($2::int[]), unnest($3::text[]), unnest($4::text[]), string_to_table($5, E'\\n'))
     ON CONFLICT (job_id, number) DO UPDATE SET outcome = excluded.outcome, row_id = excluded.row_id, detail = excluded.detail`,
    [
      jobId,
      `{${results.map(({ number }) => number).join()}}`,
      `{${results.map(({ outcome }) => outcome).join()}}`,
      arrayLiteral(results.map(({ id }) => id)),
      details.join('\n'),
      ...[count('added'), count('changed'), count('unchanged')],
    ],
  );
}

export interface ResultQuery {
  readonly outcome?: Outcome;
  readonly after?: number;
  readonly numbers?: readonly number[];
  readonly limit: number;
}

/** In the file's order. */
export async function readResults(state: Queryable, jobId: string, query: ResultQuery): Promise<Result[]> {
  const rows = await state.query<Pick<Result, 'number' | 'outcome' | 'id'> & { detail: string }>(
    `SELECT number, outcome, row_id AS id, detail FROM teal.import_row
     WHERE job_id = $1 AND number > $2 AND ($3::text IS NULL OR outcome = $3) AND ($4::int[] IS NULL OR number = ANY($4))
     ORDER BY number LIMIT $5`,
    [jobId, query.after ?? 0, query.outcome, query.numbers, query.limit],
  );
  return rows.map(({ detail, ...row }) => ({ ...(JSON.parse(detail) as Result), ...row }));
}

export async function* allResults(
  state: Queryable,
  jobId: string,
  outcome?: Outcome,
): AsyncGenerator<Result[]> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const results = await readResults(state, jobId, { outcome, after, limit: 200 });
    if (results.length > 0) yield results;
    after = results.at(-1)?.number;
  }
}

export async function dropResults(state: Queryable, jobId: string): Promise<void> {
  await state.query('DELETE FROM teal.import_row WHERE job_id = $1', [jobId]);
}
