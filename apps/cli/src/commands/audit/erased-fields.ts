import type { StoredColumns } from '@teal/audit-log';
import type { Model, ModelRef } from '@teal/model';
import { type Queryable, TealError } from '@teal/platform';
import type { Renames, Written } from '@teal/site';

/** Values that stay in the log under a name that no longer means their column. */
export interface LeftColumn {
  readonly column: string;
  /** What the column is called today, or null if the table does not have it. */
  readonly now: string | null;
}

export interface ErasedFields {
  /** For the erasure's own entry. */
  readonly columns: readonly string[];
  readonly picks: (written: Written, column: string) => boolean;
  readonly left: readonly LeftColumn[];
}

export interface ErasedTable {
  readonly ref: ModelRef;
  readonly renames: Renames;
  /** Undefined where no site has the table. */
  readonly model: Model | undefined;
}

export async function columnsInCatalog(database: Queryable, { schema, table }: ModelRef): Promise<string[]> {
  const found = await database.query<{ name: string }>(
    `SELECT attname AS name FROM pg_attribute JOIN pg_class c ON c.oid = attrelid JOIN pg_namespace n ON n.oid = relnamespace
     WHERE nspname = $1 AND relname = $2 AND attnum > 0 AND NOT attisdropped`,
    [schema, table],
  );
  return found.map(({ name }) => name);
}

/**
 * What `--fields` means in one row's entries. A name means its column under all the names that Teal has given it, and
 * any column of that name that the table has lost.
 */
export function erasedFields(
  { ref, renames, model }: ErasedTable,
  present: readonly string[],
  stored: readonly StoredColumns[],
  given: readonly string[],
): ErasedFields {
  const today = renames.follow({ model: ref });
  const existing = new Map(present.map((name) => [today.column(name).now, name]));
  const former = renames.formerColumns(ref);
  const columns = given.map((name) => model?.fields.get(name)?.column.name ?? name);
  const wanted = new Set(
    columns.flatMap((name) =>
      present.includes(name)
        ? today.column(name).now
        : former.filter((each) => each.name === name).map(({ now }) => now),
    ),
  );
  const fateOf = (written: Written, column: string): { names: readonly string[]; now?: string } => {
    const table = renames.follow(written);
    const { names, now } = table.column(column);
    return { names, now: table.now && existing.has(now) ? now : undefined };
  };
  const picks = (written: Written, column: string): boolean => {
    const { names, now } = fateOf(written, column);
    return now === undefined ? names.some((name) => columns.includes(name)) : wanted.has(now);
  };

  const known = new Set([...present, ...former.map(({ name }) => name)]);
  const left = new Map<string, LeftColumn>();
  for (const entry of stored) {
    for (const column of [...entry.held, ...entry.withheld]) known.add(column);
    for (const column of entry.held.filter((name) => !picks(entry, name))) {
      const { now } = fateOf(entry, column);
      if (now !== undefined && present.includes(column) && today.column(column).now === now) continue;
      const each = { column, now: now === undefined ? null : (existing.get(now) ?? now) };
      left.set(JSON.stringify(each), each);
    }
  }
  const unknown = columns.find((name) => !known.has(name));
  if (model && unknown !== undefined)
    throw new TealError(
      'not-found',
      `${model.label} has no field "${unknown}", and this row's entries have no such column. Without --fields, all values are erased.`,
    );
  return { columns, picks, left: [...left.values()].sort((a, b) => a.column.localeCompare(b.column)) };
}

export function describeLeft({ column, now }: LeftColumn): string {
  const what =
    now === null ? 'a column that has been dropped, or renamed outside Teal' : `a former name of "${now}"`;
  return `Not erased: the row's entries hold values under "${column}", ${what}. Add ${now ?? column} to --fields to erase them.`;
}
