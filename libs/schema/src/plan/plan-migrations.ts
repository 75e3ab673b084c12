import { type Queryable, TealError } from '@teal/platform';
import { type Catalog, findIn, NO_CATALOG } from '../catalog/catalog.js';
import { readCatalog } from '../catalog/read-catalog.js';
import { describeConflicts, describeHistoryProblems, refuseIfAny, withAncestors } from '../files/graph.js';
import type { Migration } from '../files/migration.js';
import { replay } from '../state/replay.js';
import { reverseOperations } from '../state/reverse.js';
import { locate, type SchemaState } from '../state/state.js';
import { MustWait } from '../track/must-wait.js';
import { Tracker } from '../track/tracker.js';
import { buildPlan, type Rollout } from './build-plan.js';
import type { AppliedMigration, Plan } from './plan.js';

export interface PlanOptions {
  /** Plans only the next migration, for a database that no release is using. */
  readonly atOnce?: boolean;
  /** Leaves out the migrations that this one does not depend on. */
  readonly upTo?: string;
}

function cannotRun(migration: Migration, reason: MustWait): TealError {
  return new TealError(
    'conflict',
    `${migration.id} cannot run in one rollout: ${reason.message}. Split it into two migrations; the second then waits for the next rollout.`,
  );
}

/** Takes as many of the migrations, in order, as can share a rollout. */
function gather(
  blue: SchemaState,
  pending: readonly Migration[],
): Pick<Rollout, 'tracker' | 'migrations' | 'waiting'> {
  const tracker = new Tracker(blue);
  for (const [index, migration] of pending.entries()) {
    try {
      tracker.follow(migration);
    } catch (error) {
      if (!(error instanceof MustWait)) throw error;
      if (index === 0) throw cannotRun(migration, error);
      const waiting = pending.slice(index).map(({ id }) => ({
        id,
        reason: id === migration.id ? error.message : `it comes after ${migration.id}`,
      }));
      return { ...gather(blue, pending.slice(0, index)), waiting };
    }
  }
  return { tracker, migrations: pending, waiting: [] };
}

function catalogFor(db: Queryable, { tracks }: Tracker): Promise<Catalog> {
  return readCatalog(db, [...new Set(tracks.tables.map(({ base }) => base.name))]);
}

/** The tables that an initial migration would create, but that the database has. */
export function existingTables(migration: Migration, catalog: Catalog): string[] {
  const created = migration.operations.flatMap((operation) =>
    operation.kind === 'createTable' ? [operation.table] : [],
  );
  return migration.initial
    ? created.filter((name) => findIn(catalog.tables, locate(name, catalog.defaultSchema)))
    : [];
}

export function splitByApplied(
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
): { done: Migration[]; pending: Migration[] } {
  const ids = new Set(applied.map(({ id }) => id));
  return {
    done: migrations.filter(({ id }) => ids.has(id)),
    pending: migrations.filter(({ id }) => !ids.has(id)),
  };
}

/** The next rollout. It only reads the database. */
export async function planPending(
  db: Queryable,
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
  { atOnce = false, upTo }: PlanOptions = {},
): Promise<Plan> {
  refuseIfAny([...describeHistoryProblems(migrations, applied), ...describeConflicts(migrations)]);
  const { done, pending } = splitByApplied(migrations, applied);
  const wanted = upTo === undefined ? undefined : withAncestors(migrations, [upTo]);
  const blue = replay(done);
  const gathered = gather(
    blue,
    pending.filter(({ id }) => wanted?.has(id) ?? true).slice(0, atOnce ? 1 : undefined),
  );
  const catalog = await catalogFor(db, gathered.tracker);
  for (const migration of gathered.migrations) {
    const [table] = existingTables(migration, catalog);
    if (table !== undefined)
      throw new TealError(
        'conflict',
        `${migration.id} would create "${table}", which the database has already. "teal migration adopt" checks that they match, and records it as applied.`,
      );
  }
  return buildPlan({ ...gathered, direction: 'forward', blue, atOnce }, catalog);
}

/** Undoes one applied migration, which no other applied one may depend on. */
export async function planRevert(
  db: Queryable,
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
  migration: Migration,
): Promise<Plan> {
  refuseIfAny(describeHistoryProblems(migrations, applied));
  const { done } = splitByApplied(migrations, applied);
  const blue = replay(done);
  const tracker = new Tracker(blue);
  try {
    tracker.follow(
      migration,
      reverseOperations(migration, replay(done.filter((each) => each !== migration))),
    );
  } catch (error) {
    if (!(error instanceof MustWait)) throw error;
    throw new TealError(
      'conflict',
      `${migration.id} cannot be reverted in one go: ${error.message}. Write a migration that undoes it.`,
    );
  }
  return buildPlan(
    { direction: 'backward', migrations: [migration], waiting: [], blue, tracker, atOnce: true },
    await catalogFor(db, tracker),
  );
}

function planOn(catalog: Catalog, migrations: readonly Migration[], migration: Migration): Plan {
  const ancestors = withAncestors(migrations, migration.dependencies);
  const blue = replay(migrations.filter(({ id }) => ancestors.has(id)));
  return buildPlan({ ...gather(blue, [migration]), direction: 'forward', blue, atOnce: false }, catalog);
}

/** What a migration would run on a database that has exactly what comes before it. */
export async function planAlone(
  db: Queryable,
  migrations: readonly Migration[],
  migration: Migration,
): Promise<Plan> {
  const { version, defaultSchema, schemas, canSilenceTriggers, steadyFunctions } = await readCatalog(db, []);
  return planOn(
    { ...NO_CATALOG, version, defaultSchema, schemas, canSilenceTriggers, steadyFunctions },
    migrations,
    migration,
  );
}

/** Why no database could run a migration, if that is so. */
export function refusalOf(migrations: readonly Migration[], migration: Migration): string | undefined {
  try {
    planOn(NO_CATALOG, migrations, migration);
    return undefined;
  } catch (error) {
    if (error instanceof TealError) return error.message;
    throw error;
  }
}
