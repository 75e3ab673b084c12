import { type Command, InvalidArgumentError } from 'commander';
import type { SourceOptions } from '../workspace/workspace.js';
import type { RevertOptions } from './migration/apply.js';
import type { MakeOptions } from './migration/make.js';
import type { ListOptions, ReportOptions } from './migration/show.js';

type Pairs = readonly (readonly [string, string])[];

function pair(text: string, earlier: Pairs = []): Pairs {
  const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (key === undefined || value === undefined)
    throw new InvalidArgumentError('Give two parts, with "=" between them.');
  return [...earlier, [key, value]];
}

const several = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

function fileName(text: string): string {
  if (/^[\w-]{1,100}$/.test(text)) return text;
  throw new InvalidArgumentError('Use letters, digits, "_" and "-".');
}

export function addMigrationCommands(migration: Command, withSource: (command: Command) => Command): void {
  type Name = string | undefined;
  withSource(migration.command('make [app]'))
    .description(
      'write the migrations that lead to the entities; new tables that no app lists go to this app',
    )
    .option('--name <name>', "the file's name, after its number", fileName)
    .option('--empty', 'write a migration with no operations')
    .option('--check', 'write nothing, and exit with 1 if a migration is missing')
    .option('--dry-run', 'print the files instead of writing them')
    .option('--rename <old=new>', 'a table or column was renamed, as in book.title=name', pair)
    .option('--drop <name>', 'a table or column was removed, not renamed', several)
    .option('--fill <column=sql>', 'the value of a new or newly NOT NULL column in rows that have none', pair)
    .option('--up <column=sql>', "a changed column's new value, from the old row", pair)
    .option('--down <column=sql>', "a changed or removed column's old value, from the new row", pair)
    .option('--replace <enum.old=new>', 'what becomes of a removed enum value', pair)
    .action(async (app: Name, options: MakeOptions) =>
      (await import('./migration/make.js')).make(app, options),
    );

  withSource(migration.command('merge'))
    .description("join the conflicting branches of each app's migrations")
    .option('--name <name>', "the file's name, after its number", fileName)
    .action(async (options: MakeOptions) => (await import('./migration/make.js')).merge(options));

  withSource(migration.command('list'))
    .description('list the migrations, and report conflicts, edited files and drift')
    .option('--check', 'exit with 1 if there is anything to report')
    .option('--json', 'print the result as JSON')
    .action(async (options: ListOptions) => (await import('./migration/show.js')).list(options));

  withSource(migration.command('sql [migration]'))
    .description("print each phase's statements with their locks, for the next rollout or one migration")
    .option('--json', 'print the plan as JSON')
    .action(async (name: Name, options: ReportOptions) =>
      (await import('./migration/show.js')).sql(name, options),
    );

  withSource(migration.command('apply [migration]'))
    .description(
      'run the pending migrations at once, up to the one named; for databases that no release is using',
    )
    .action(async (name: Name, options: SourceOptions) =>
      (await import('./migration/apply.js')).apply(name, options),
    );

  withSource(migration.command('revert [migration]'))
    .description('undo a migration (default: the last applied) and those that depend on it, at once')
    .option('--yes', 'go ahead even if that drops data')
    .action(async (name: Name, options: RevertOptions) =>
      (await import('./migration/apply.js')).revert(name, options),
    );

  withSource(migration.command('adopt [migration]'))
    .description(
      'check that an existing database matches the initial migrations, or those up to the one named, and record them',
    )
    .action(async (name: Name, options: SourceOptions) =>
      (await import('./migration/apply.js')).adopt(name, options),
    );
}
