import { TealError } from '@teal/platform';
import type { AppliedMigration } from '../plan/plan.js';
import type { Migration } from './migration.js';

type Node = Pick<Migration, 'id' | 'app' | 'dependencies'>;

/** Each after its dependencies, and otherwise by name, so that every machine finds the same order. */
export function inOrder(migrations: readonly Migration[]): Migration[] {
  const byId = new Map(migrations.map((migration) => [migration.id, migration]));
  const done = new Set<Migration>();
  const visit = (migration: Migration, path: readonly string[]): void => {
    if (done.has(migration)) return;
    if (path.includes(migration.id)) {
      const circle = [...path.slice(path.indexOf(migration.id)), migration.id].join(' → ');
      throw new TealError('setup', `The migrations depend on each other in a circle: ${circle}.`);
    }
    for (const id of migration.dependencies.toSorted()) {
      const dependency = byId.get(id);
      if (!dependency)
        throw new TealError(
          'setup',
          `${migration.id} depends on ${id}, which does not exist; name it as app/name.`,
        );
      visit(dependency, [...path, migration.id]);
    }
    done.add(migration);
  };
  for (const migration of migrations.toSorted((a, b) => (a.id < b.id ? -1 : 1))) visit(migration, []);
  return [...done];
}

/** These ids, and all that they depend on, directly or not. */
export function withAncestors(nodes: readonly Node[], ids: readonly string[]): Set<string> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const found = new Set(ids);
  for (const id of found) for (const dependency of byId.get(id)?.dependencies ?? []) found.add(dependency);
  return found;
}

/** The app's migrations that none of its others follows. More than one is a conflict. */
export function leavesOf<T extends Node>(nodes: readonly T[], app: string): T[] {
  const own = nodes.filter((node) => node.app === app);
  const followed = withAncestors(
    nodes,
    own.flatMap((node) => node.dependencies),
  );
  return own.filter((node) => !followed.has(node.id));
}

export function findConflicts(migrations: readonly Migration[]): { app: string; leaves: string[] }[] {
  return [...new Set(migrations.map(({ app }) => app))]
    .map((app) => ({ app, leaves: leavesOf(migrations, app).map(({ id }) => id) }))
    .filter(({ leaves }) => leaves.length > 1);
}

export function describeConflicts(migrations: readonly Migration[]): string[] {
  return findConflicts(migrations).map(
    ({ app, leaves }) =>
      `The app "${app}" has conflicting branches, which end in ${leaves.join(' and ')}; join them with "teal migration merge".`,
  );
}

/** Where the files and the database's record of them disagree. */
export function describeHistoryProblems(
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
): string[] {
  const ids = new Set(applied.map(({ id }) => id));
  return applied.flatMap(({ id, checksum }) => {
    const migration = migrations.find((each) => each.id === id);
    if (!migration) return [`${id} is applied, but its file is missing; use the release that has it.`];
    return [
      ...(migration.checksum === checksum
        ? []
        : [
            `${id} was edited after it was applied; restore the file, and put the change in a new migration.`,
          ]),
      ...migration.dependencies
        .filter((each) => !ids.has(each))
        .map(
          (each) => `${id} is applied, but ${each}, which it depends on, is not; correct its dependencies.`,
        ),
    ];
  });
}

export function refuseIfAny(problems: readonly string[]): void {
  if (problems.length > 0) throw new TealError('conflict', problems.join('\n'));
}

/** By id, by name, or by the start of either, as in `0002` or `sales/0002`. */
export function findMigration(migrations: readonly Migration[], given: string): Migration {
  const exact = migrations.filter(({ id, name }) => id === given || name === given);
  const found =
    exact.length > 0
      ? exact
      : migrations.filter(({ id, name }) => id.startsWith(given) || name.startsWith(given));
  if (found.length === 1 && found[0]) return found[0];
  throw new TealError(
    'usage',
    found.length === 0
      ? `There is no migration "${given}"; "teal migration list" shows them.`
      : `"${given}" could be ${found.map(({ id }) => id).join(' or ')}; give more of its name.`,
  );
}
