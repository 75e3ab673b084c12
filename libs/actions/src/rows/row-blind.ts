import type { StoredRow } from '@teal/model';

/**
 * Asks a question about a row that cannot be read. Hooks get their row only when they reach for it, so an answer
 * that comes without that holds for every row. Undefined when the answer depends on the row.
 */
export async function forAnyRow<T>(ask: (row: StoredRow) => Promise<T>): Promise<T | undefined> {
  let read = false;
  const row: StoredRow = {
    get() {
      read = true;
      throw new Error('This row cannot be read.');
    },
  };
  try {
    const answer = await ask(row);
    return read ? undefined : answer;
  } catch (error) {
    if (read) return undefined;
    throw error;
  }
}
