import type { Queryable } from '@teal/platform';
import { describeConflicts, describeHistoryProblems, refuseIfAny, withAncestors } from '../files/graph.js';
import type { Migration } from '../files/migration.js';
import { existingTables, splitByApplied } from '../plan/plan-migrations.js';
import type { AppliedMigration } from '../plan/plan.js';
import { replay } from '../state/replay.js';
import { type Difference, findDrift } from './find-drift.js';
import { readCatalog } from './read-catalog.js';

export interface Adoption {
  /** The pending migrations whose work the database has already. */
  readonly migrations: readonly Migration[];
  /** What the database has beyond them. */
  readonly extras: readonly Difference[];
}

async function initialOnes(db: Queryable, pending: readonly Migration[]): Promise<Migration[]> {
  const initial = pending.filter((migration) => migration.initial);
  const tables = initial.flatMap(({ operations }) =>
    operations.flatMap((each) => (each.kind === 'createTable' ? [each.table] : [])),
  );
  const catalog = await readCatalog(db, tables);
  const apps = initial
    .filter((migration) => existingTables(migration, catalog).length > 0)
    .map(({ app }) => app);
  return initial.filter(({ app }) => apps.includes(app));
}

/**
 * Finds what can be recorded as applied without running: all up to `upTo`, or else the initial migrations of the apps
 * whose tables exist. It refuses unless the database matches them.
 */
export async function planAdoption(
  db: Queryable,
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
  upTo?: Migration,
): Promise<Adoption> {
  refuseIfAny([...describeHistoryProblems(migrations, applied), ...describeConflicts(migrations)]);
  const { done, pending } = splitByApplied(migrations, applied);
  const ids = withAncestors(
    migrations,
    (upTo ? [upTo] : await initialOnes(db, pending)).map(({ id }) => id),
  );
  const adopted = pending.filter(({ id }) => ids.has(id));
  if (adopted.length === 0) return { migrations: [], extras: [] };
  const differences = await findDrift(db, replay([...done, ...adopted]));
  const mismatches = differences.filter(({ kind }) => kind !== 'extra').map(({ message }) => `  ${message}`);
  if (mismatches.length > 0) {
    refuseIfAny([
      `The database does not match ${adopted.map(({ id }) => id).join(', ')}, so nothing was adopted:`,
      ...mismatches,
      'Make the first migration from entities that describe the database as it is, or name the last migration that it has: "teal migration adopt NAME".',
    ]);
  }
  return { migrations: adopted, extras: differences };
}
