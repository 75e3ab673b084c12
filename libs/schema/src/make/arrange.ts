import type { Operation, SchemaOperation } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import { findConflicts, leavesOf, withAncestors } from '../files/graph.js';
import type { Migration } from '../files/migration.js';
import { applyOperation } from '../state/apply-operation.js';
import { describeOperation } from '../state/describe-operation.js';
import { advance, replay } from '../state/replay.js';
import { isForeignKey } from '../state/rules.js';
import { named, type SchemaState } from '../state/state.js';

/** A migration that is not a file yet. */
export interface NewMigration {
  readonly id: string;
  readonly app: string;
  readonly initial: boolean;
  readonly dependencies: readonly string[];
  readonly operations: readonly SchemaOperation[];
}

interface Chunk {
  readonly id: string;
  readonly app: string;
  readonly dependencies: string[];
  readonly operations: SchemaOperation[];
}

function nextNumber(migrations: readonly Migration[], app: string): number {
  return (
    1 + Math.max(0, ...migrations.filter((each) => each.app === app).map(({ name }) => parseInt(name, 10)))
  );
}

const idOf = (app: string, number: number, name: string): string =>
  `${app}/${String(number).padStart(4, '0')}_${name}`;

function nameFor(operations: readonly SchemaOperation[]): string {
  const main = operations.filter(({ kind }) => /Table$|Column$|^alterEnum$/.test(kind));
  const words = (main.length > 0 ? main : operations).map((operation) =>
    describeOperation(operation)
      .replace(/ \(.*\)$|(?<=^\w+) (column|table)| [A-Z]+_[\da-f]{20,}( to| from)?/g, '')
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '_')
      .replace(/_$/, ''),
  );
  const all = words.join('_');
  return all.length <= 52 ? all : `${words[0]?.slice(0, 40)}${words.length > 1 ? '_and_more' : ''}`;
}

/** The apps, beside its own, whose migrations must come before an operation. */
function appsNeeded(
  operation: SchemaOperation,
  before: SchemaState,
  after: SchemaState,
  linked: (app: string) => string[],
  app: string,
): string[] {
  const frees = /^(remove|rename|alter)/.test(operation.kind);
  const table = 'table' in operation ? named(after.tables, operation.table) : undefined;
  const used = [
    ...(table?.constraints.filter(isForeignKey) ?? []).map(({ references }) =>
      named(before.tables, references.table),
    ),
    ...(table?.columns ?? []).map((column) => named(before.enums, column.enum ?? '')),
  ];
  return [...used.flatMap((each) => each?.app ?? []), ...(frees ? linked(app) : [])];
}

/** For each app, those whose migrations have ever built on its own. What it takes away, they must have let go of. */
function linkedApps(nodes: readonly Pick<Migration, 'app' | 'dependencies'>[], app: string): string[] {
  return nodes
    .filter(({ dependencies }) => dependencies.some((id) => id.startsWith(`${app}/`)))
    .map((node) => node.app);
}

/**
 * Deals operations out to the apps that own their tables. An app gets a second migration only where two apps need each
 * other's changes. `appOf` names the app of a new table.
 */
export function arrange(
  migrations: readonly Migration[],
  operations: readonly SchemaOperation[],
  wanted: SchemaState,
  appOf: (table: string) => string,
  name?: string,
): NewMigration[] {
  const chunks: Chunk[] = [];
  const nodes = (): Pick<Migration, 'id' | 'app' | 'dependencies'>[] => [...migrations, ...chunks];
  const lastOf = (app: string): string[] => leavesOf(nodes(), app).map(({ id }) => id);
  let state = replay(migrations);
  const tableApp = (table: string): string => named(state.tables, table)?.app ?? appOf(table);
  const ownerOf = (operation: SchemaOperation): string => {
    if ('table' in operation) return tableApp(operation.table);
    const user = wanted.tables.find(
      ({ columns }) =>
        operation.kind === 'createExtension' || columns.some((column) => column.enum === operation.name),
    );
    return (
      (operation.kind === 'createExtension' ? undefined : named(state.enums, operation.name)?.app) ??
      tableApp(user?.name ?? '')
    );
  };
  const extensionApps = (): string[] =>
    [...migrations, ...chunks]
      .filter((each) =>
        (each.operations as readonly Operation[]).some(({ kind }) => kind === 'createExtension'),
      )
      .map(({ app }) => app);

  for (const operation of operations) {
    const app = ownerOf(operation);
    const after = applyOperation(state, operation, app);
    const apps = [
      ...appsNeeded(operation, state, after, (own) => linkedApps(nodes(), own), app),
      ...(/^(createTable|addColumn|alterColumn)$/.test(operation.kind) ? extensionApps() : []),
    ];
    const needed = [...new Set(apps)].filter((each) => each !== app).flatMap(lastOf);
    let chunk = chunks.findLast((each) => each.app === app);
    if (!chunk || withAncestors(nodes(), needed).has(chunk.id)) {
      chunk = { id: `${app}/#${chunks.length}`, app, dependencies: lastOf(app), operations: [] };
      chunks.push(chunk);
    }
    const { dependencies } = chunk;
    dependencies.push(...needed.filter((id) => !dependencies.includes(id)));
    chunk.operations.push(operation);
    state = after;
  }

  const ids = new Map(
    chunks.map((chunk) => {
      const first = nextNumber(migrations, chunk.app);
      const number = first + chunks.filter(({ app }) => app === chunk.app).indexOf(chunk);
      return [
        chunk.id,
        idOf(chunk.app, number, name ?? (first === 1 ? 'initial' : nameFor(chunk.operations))),
      ];
    }),
  );
  const final = (id: string): string => ids.get(id) ?? id;
  return chunks.map(({ id, app, dependencies, operations: own }) => ({
    id: final(id),
    app,
    initial: nextNumber(migrations, app) === 1,
    dependencies: dependencies.map(final),
    operations: own,
  }));
}

export function emptyMigration(migrations: readonly Migration[], app: string, name: string): NewMigration {
  const dependencies = leavesOf(migrations, app).map(({ id }) => id);
  return {
    id: idOf(app, nextNumber(migrations, app), name),
    app,
    initial: false,
    dependencies,
    operations: [],
  };
}

/** The parts of a state that something can change, each with its definition. */
function definitionsOf({ tables, enums }: SchemaState): Map<string, string> {
  const parts = [
    ...enums.map((type) => [`the enum ${type.name}`, type] as const),
    ...tables.flatMap((table) =>
      table.columns.map((column) => [`${table.name}.${column.name}`, column] as const),
    ),
  ];
  return new Map(parts.map(([name, part]) => [name, JSON.stringify(Object.entries(part).sort())]));
}

/** Branches reach databases in either order, so they can be joined only if the order makes no difference. */
function requireIndependent(migrations: readonly Migration[], a: string, b: string): void {
  const [left, right] = [withAncestors(migrations, [a]), withAncestors(migrations, [b])];
  const only = (own: Set<string>, other: Set<string>): Migration[] =>
    migrations.filter(({ id }) => own.has(id) && !other.has(id));
  const common = replay(migrations.filter(({ id }) => left.has(id) && right.has(id)));
  const outcome = (order: readonly Migration[]): Map<string, string> =>
    definitionsOf(
      order.reduce(
        (state, each) => each.operations.reduce((next, operation) => advance(next, operation, each), state),
        common,
      ),
    );
  let reason: string | undefined;
  try {
    const [one, other] = [
      outcome([...only(left, right), ...only(right, left)]),
      outcome([...only(right, left), ...only(left, right)]),
    ];
    const clash = [...one.keys(), ...other.keys()].find((name) => one.get(name) !== other.get(name));
    reason = clash && `Both change ${clash}.`;
  } catch (error) {
    if (!(error instanceof TealError)) throw error;
    reason = error.message;
  }
  if (reason !== undefined)
    throw new TealError(
      'conflict',
      `${a} and ${b} cannot be merged. ${reason} Delete the one that no database has applied, and make it again on top of the other.`,
    );
}

/** A migration for each app whose branches conflict, which depends on all their ends. */
export function mergeMigrations(migrations: readonly Migration[], name = 'merge'): NewMigration[] {
  return findConflicts(migrations).map(({ app, leaves }) => {
    leaves.forEach((a, index) =>
      leaves.slice(index + 1).forEach((b) => requireIndependent(migrations, a, b)),
    );
    return emptyMigration(migrations, app, name);
  });
}
