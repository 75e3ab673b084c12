import type { Queryable } from '@teal/platform';

/** A batch reads whole chunks, so they are kept small. */
const MOST_ITEMS = 1000;
const MOST_CHARACTERS = 250_000;

/** The items from position `first` up to `past`, as a JSON array. */
export interface Chunk {
  readonly first: number;
  readonly past: number;
  readonly items: string;
}

export function chunksOf(position: number, items: readonly unknown[]): Chunk[] {
  const texts = items.map((item) => JSON.stringify(item));
  const chunks: Chunk[] = [];
  let [start, length] = [0, 0];
  for (const [index, text] of texts.entries()) {
    const past = index + 1;
    length += text.length;
    if (past < texts.length && past - start < MOST_ITEMS && length < MOST_CHARACTERS) continue;
    chunks.push({
      first: position + start,
      past: position + past,
      items: `[${texts.slice(start, past).join()}]`,
    });
    [start, length] = [past, 0];
  }
  return chunks;
}

export async function storeChunks(state: Queryable, jobId: string, chunks: readonly Chunk[]): Promise<void> {
  for (const { first, past, items } of chunks) {
    await state.query('INSERT INTO teal.job_chunk (job_id, first, past, items) VALUES ($1, $2, $3, $4)', [
      jobId,
      first,
      past,
      items,
    ]);
  }
}

/** Bounds a batch's memory, however large its items are. */
const MOST_CHUNKS = 12;

/** Up to `count` items from a position on. */
export async function readItems(
  state: Queryable,
  jobId: string,
  position: number,
  count: number,
): Promise<unknown[]> {
  const chunks = await state.query<{ first: number; items: string }>(
    `SELECT first::float8, items FROM (
       SELECT * FROM teal.job_chunk WHERE job_id = $1 AND past > $2 ORDER BY past LIMIT ${MOST_CHUNKS}
     ) next WHERE first < $3 ORDER BY past`,
    [jobId, position, position + count],
  );
  const skipped = position - (chunks[0]?.first ?? position);
  return chunks.flatMap(({ items }) => JSON.parse(items) as unknown[]).slice(skipped, skipped + count);
}

export async function dropItems(state: Queryable, jobId: string): Promise<void> {
  await state.query('DELETE FROM teal.job_chunk WHERE job_id = $1', [jobId]);
}
