import { type Column, type ForeignKey, reversed, type StoredRow, type Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { selectColumns } from '@teal/rows';
import { type Condition, reachedFrom } from '@teal/selection';

/** For one foreign key; a preview says "more than" beyond it. */
export const MOST_ROWS = 10_000;
/** Bounds a long chain of rows that each depend on the one before. */
const MOST_ROUNDS = 200;

/** The rows that one foreign key ties to the deletion. */
export interface Branch {
  readonly key: ForeignKey;
  /** The places of the foreign keys that lead here, for showing the branches as a tree. */
  readonly trail: readonly number[];
  /** Matches every row of the branch, also those past the limit. */
  readonly where: Condition[];
  /** Only their identifying and referenced columns. */
  readonly rows: StoredRow[];
  /** `unreadable`: the database role may not look. `screened`: it may not see all. `partial`: a limit was reached, here or on the way here. */
  state: 'whole' | 'partial' | 'screened' | 'unreadable';
}

export function identityColumns(table: Table): Column[] {
  const key = table.uniques.find((columns) => columns.every((column) => !column.nullable)) ?? [];
  return [...new Set([...key, ...table.referencedBy.flatMap(({ pairs }) => pairs.map((pair) => pair.to))])];
}

export function identity(table: Table, row: StoredRow): string | undefined {
  const values = identityColumns(table).map((column) => row.get(column) ?? null);
  return values.some((value) => value !== null) ? JSON.stringify([table.oid, values]) : undefined;
}

/** Follows the database's own foreign-key actions out from some rows. Each row is met once, so cycles end. */
export async function walkDependants(session: Session, table: Table, rows: StoredRow[]): Promise<Branch[]> {
  const branches = new Map<ForeignKey, Branch>();
  const doomed = new Set(rows.map((row) => identity(table, row)));
  const waves = [{ table, rows, trail: [] as readonly number[], partial: false }];

  const follow = async (key: ForeignKey, wave: (typeof waves)[number], exhausted: boolean): Promise<void> => {
    const trail = [...wave.trail, wave.table.referencedBy.indexOf(key)];
    const branch = branches.get(key) ?? { key, trail, where: [], rows: [], state: 'whole' };
    branches.set(key, branch);
    const columns = identityColumns(key.table);
    if (![...columns, ...key.pairs.map((pair) => pair.from)].every((column) => column.may.select))
      branch.state = 'unreadable';
    // The database's cascade also takes the rows that a policy hides from Teal.
    else if (key.table.rowSecurity) branch.state = 'screened';
    else if (wave.partial || exhausted) branch.state = 'partial';
    if (branch.state === 'unreadable' || exhausted || branch.rows.length >= MOST_ROWS) return;

    const where = reachedFrom({ pairs: reversed(key.pairs) }, wave.rows);
    const found = await selectColumns(session, key.table, columns, where, MOST_ROWS + 1);
    const fresh = found.filter((each) => !doomed.has(identity(key.table, each) ?? ''));
    const kept = fresh.slice(0, MOST_ROWS - branch.rows.length);
    if (found.length > MOST_ROWS || kept.length < fresh.length) branch.state = 'partial';
    if (kept.length === 0) return;
    branch.where.push(where);
    branch.rows.push(...kept);
    if (key.onDelete !== 'cascade') return;
    for (const each of kept) doomed.add(identity(key.table, each));
    waves.push({ table: key.table, rows: kept, trail: branch.trail, partial: branch.state === 'partial' });
  };

  // Cascades come first: a row that goes anyway neither protects nor has anything set to NULL.
  for (const cascading of [true, false]) {
    for (const [round, wave] of waves.entries()) {
      const keys = wave.table.referencedBy.filter((key) => (key.onDelete === 'cascade') === cascading);
      for (const key of keys) await follow(key, wave, round >= MOST_ROUNDS);
    }
  }
  const place = (branch: Branch): string =>
    branch.trail.map((index) => String(index).padStart(6, '0')).join();
  return [...branches.values()].toSorted((a, b) => (place(a) < place(b) ? -1 : 1));
}
