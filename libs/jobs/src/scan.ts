import type { Database } from '@teal/platform';
import { compileSelect, type Select, type Selected } from '@teal/selection';

/** For each fetch. The first may have to sort the whole table. */
const TIMEOUT_MS = 30 * 60_000;

/** Reads any number of rows from one snapshot, some at a time. */
export function scan(
  { data, signal }: { readonly data: Database; readonly signal: AbortSignal },
  select: Omit<Select, 'limit'>,
  each: (rows: Selected[]) => Promise<void>,
  atOnce = 1000,
): Promise<void> {
  const { text, values, decode } = compileSelect({ ...select, limit: Number.MAX_SAFE_INTEGER });
  return data.read(
    async (session) => {
      // A cursor is otherwise planned for its first rows.
      await session.query('SET LOCAL cursor_tuple_fraction = 1');
      await session.cells({ text: `DECLARE teal_scan NO SCROLL CURSOR FOR ${text}`, values });
      for (let more = true; more;) {
        const rows = await session.cells({ text: `FETCH ${atOnce} FROM teal_scan`, values: [] });
        if (rows.length > 0) await each(rows.map(decode));
        more = rows.length === atOnce;
      }
    },
    { signal, timeoutMs: TIMEOUT_MS },
  );
}
