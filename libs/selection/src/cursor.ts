import { createHash } from 'node:crypto';
import { t } from '@teal/i18n';
import { type Cell, TealError } from '@teal/platform';
import { z } from 'zod';
import type { SortTerm } from './ordering.js';

/**
 * Where a page lies: beside a row, given by its sort values or by its id; at the end; or after so many rows.
 * `at` counts the rows before that place, and serves only to number the pages.
 */
export type Cursor =
  | { readonly backwards: boolean; readonly at?: number; readonly values: readonly Cell[] }
  | { readonly backwards: boolean; readonly at?: number; readonly id: string }
  | { readonly last: true }
  | { readonly offset: number };

const beside = { backwards: z.boolean(), at: z.int().min(0).optional() };
const encoded = z.tuple([
  z.string(),
  z.union([
    z.strictObject({ ...beside, values: z.array(z.string().nullable()) }),
    z.strictObject({ ...beside, id: z.string() }),
    z.strictObject({ last: z.literal(true) }),
    z.strictObject({ offset: z.int().min(0) }),
  ]),
]);

function fingerprint(order: readonly SortTerm[]): string {
  const terms = order.map((term) => [
    term.steps.map((step) => step.relation.name),
    term.column.name,
    term.descending,
  ]);
  return createHash('sha256').update(JSON.stringify(terms)).digest('base64url').slice(0, 6);
}

export function encodeCursor(cursor: Cursor, order: readonly SortTerm[]): string {
  return Buffer.from(JSON.stringify([fingerprint(order), cursor])).toString('base64url');
}

export function staleCursor(): TealError {
  return new TealError(
    'bad-request',
    t`The cursor does not belong to this list and sort. Start from the first page.`,
  );
}

export function decodeCursor(text: string, order: readonly SortTerm[]): Cursor {
  let parsed: z.output<typeof encoded>;
  try {
    parsed = encoded.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
  } catch {
    throw staleCursor();
  }
  const [sort, cursor] = parsed;
  if (sort !== fingerprint(order) || ('values' in cursor && cursor.values.length !== order.length))
    throw staleCursor();
  return cursor;
}
