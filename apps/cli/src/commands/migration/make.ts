import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { SchemaOperation } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import {
  APP_NAME,
  arrange,
  DEFAULT_APP,
  describeConflicts,
  describeOperation,
  diff,
  emptyMigration,
  folderOf,
  type Layout,
  mergeMigrations,
  type Migration,
  type NewMigration,
  printMigration,
  refusalOf,
  refuseIfAny,
  replay,
  type SchemaState,
  toMigration,
  inOrder,
  lossOf,
} from '@teal/schema';
import { type SourceOptions, Workspace } from '../../workspace/workspace.js';
import { type AnswerOptions, Answers } from './answers.js';

export interface MakeOptions extends SourceOptions, AnswerOptions {
  readonly name?: string;
  readonly empty?: boolean;
  readonly check?: boolean;
  readonly dryRun?: boolean;
}

function write(layout: Layout, made: readonly NewMigration[], before: SchemaState, dryRun = false): void {
  for (const migration of made) {
    const file = join(folderOf(layout, migration.app), `${migration.id.slice(migration.app.length + 1)}.ts`);
    if (dryRun) {
      console.log(`// ${relative('.', file)}\n${printMigration(migration)}`);
      continue;
    }
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, printMigration(migration), { flag: 'wx' });
    console.log(`Wrote ${relative('.', file)}`);
    for (const operation of migration.operations) {
      const loss = lossOf(operation, before);
      console.log(`  ${describeOperation(operation)}${loss ? `: ${loss}` : ''}`);
    }
  }
}

async function findChanges(
  from: SchemaState,
  to: SchemaState,
  options: MakeOptions,
): Promise<SchemaOperation[]> {
  const answers = new Answers(options, !options.check && process.stdin.isTTY && process.stdout.isTTY);
  // An open question explains a refusal better than the refusal does.
  const operations = await diff(from, to, answers).finally(() =>
    options.check ? undefined : answers.requireAllAnswered(),
  );
  answers.requireAllUsed();
  return operations;
}

const asMigration = ({ id, initial, dependencies, operations }: NewMigration): Migration =>
  toMigration(id, { initial, dependencies, operations });

export function make(given: string | undefined, options: MakeOptions): Promise<void> {
  if (given !== undefined && !APP_NAME.test(given))
    throw new TealError(
      'usage',
      `"${given}" cannot name an app; start with a letter, and use letters, digits, "_" and "-".`,
    );
  if (options.empty && options.check) throw new TealError('usage', '--empty and --check do not go together.');
  return Workspace.use(options, async (workspace) => {
    const schema = await workspace.schema();
    const migrations = await schema.migrations();
    refuseIfAny(describeConflicts(migrations));
    const before = replay(migrations);
    const apps = [...new Set(migrations.map(({ app }) => app))];
    const app = given ?? (apps.length === 1 && options.empty ? apps[0] : undefined) ?? DEFAULT_APP;
    if (options.empty) {
      if (given === undefined && apps.length > 1)
        throw new TealError('usage', `Name the app for the empty migration: ${apps.join(', ')}.`);
      return write(
        schema.layout,
        [emptyMigration(migrations, app, options.name ?? 'by_hand')],
        before,
        options.dryRun,
      );
    }
    const entities = await schema.entities(before);
    const operations = await findChanges(before, entities.state, options);
    if (operations.length === 0) return console.log('No changes: the migrations lead to the entities.');
    if (options.check) {
      const lines = operations.map((operation) => `  ${describeOperation(operation)}`);
      throw new TealError(
        'conflict',
        ['The entities have changes that no migration has; run "teal migration make".', ...lines].join('\n'),
      );
    }
    const made = arrange(
      migrations,
      operations,
      entities.state,
      (table) => entities.apps.get(table) ?? app,
      options.name,
    );
    const checked = made.map(asMigration);
    const all = inOrder([...migrations, ...checked]);
    write(schema.layout, made, before, options.dryRun);
    for (const migration of checked) {
      const refusal = refusalOf(all, migration);
      if (refusal !== undefined) console.error(`Edit ${migration.id} before you run it. ${refusal}`);
    }
  });
}

export function merge(options: MakeOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const schema = await workspace.schema();
    const migrations = await schema.migrations();
    const made = mergeMigrations(migrations, options.name);
    if (made.length === 0) console.log('No app has conflicting branches.');
    else write(schema.layout, made, replay(migrations));
  });
}
