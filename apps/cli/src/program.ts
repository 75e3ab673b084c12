import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { addAccountCommands } from './commands/account-commands.js';
import { addAuditCommands } from './commands/audit-commands.js';
import type { DemoOptions } from './commands/demo.js';
import type { DoctorOptions } from './commands/doctor.js';
import type { ExportOptions } from './commands/export.js';
import type { ImportOptions } from './commands/import.js';
import type { InitOptions } from './commands/init/init.js';
import { addMigrationCommands } from './commands/migration-commands.js';
import { addRolloutCommands } from './commands/rollout-commands.js';
import { addLintCommand, addRehearseCommand } from './commands/safety-commands.js';
import type { ServeOptions } from './commands/serve.js';
import { namedValues, parseBasePath, parseServices, wholeNumber } from './option-values.js';
import type { SourceOptions } from './workspace/workspace.js';

function withSource(command: Command): Command {
  return command
    .option('--config <file>', 'the configuration (default: admin.config.ts, when present)')
    .option('--database <url>', 'the PostgreSQL database (default: DATABASE_URL)')
    .option('--read-only', "write nothing to the database, and keep Teal's own state in the embedded server");
}

function withAddress(command: Command): Command {
  return command
    .option('--port <number>', 'the port; 0 picks a free one', wholeNumber(0, 65_535), 4400)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--base-path <path>', 'serve under a path, such as /admin', parseBasePath);
}

function oneOf(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Each command loads its own code, so that the help and the small commands start fast. */
export function buildProgram(): Command {
  const program = new Command('teal')
    .description('The admin portal for teams on PostgreSQL and TypeORM.')
    .version(manifest.version)
    .showHelpAfterError('Add --help to see what the command takes.')
    .exitOverride();

  withAddress(program.command('demo'))
    .description('serve a sample bookstore on embedded PostgreSQL')
    .option('--books <number>', 'how many books it has', wholeNumber(1, 10_000_000), 2000)
    .action(async (options: DemoOptions) => (await import('./commands/demo.js')).demo(options));

  withAddress(withSource(program.command('serve')))
    .description('serve the portal')
    .option('--only <services>', 'run only these services, such as gateway or query,forms', parseServices)
    .addOption(
      new Option(
        '--watch',
        'reload the configuration when a file changes, and show its errors in the page',
      ).conflicts('only'),
    )
    .action(async (options: ServeOptions & { watch?: boolean }) =>
      options.watch
        ? (await import('./watch/watch.js')).watch(options)
        : (await import('./commands/serve.js')).serve(options),
    );

  program
    .command('init')
    .description(
      "write a starting configuration from the project's TypeORM data source, or from the database",
    )
    .option('--config <file>', 'the file to write (default: admin.config.ts)')
    .option('--database <url>', "the PostgreSQL database (default: DATABASE_URL, or the data source's own)")
    .option('--data-source <file>', 'the file that exports the data source (default: the one that is found)')
    .option('--no-data-source', 'use the database alone')
    .option('--force', 'replace the file if it is there')
    .option('--print', 'print the configuration, and write nothing')
    .action(async (options: InitOptions) => (await import('./commands/init/init.js')).init(options));

  program
    .command('database')
    .description("print the URL of this folder's embedded database, and keep it running until stopped")
    .option('--config <file>', 'the configuration (default: admin.config.ts, when present)')
    .action(async (options: Pick<SourceOptions, 'config'>) =>
      (await import('./commands/database.js')).database(options),
    );

  withSource(program.command('check'))
    .description('check the configuration against the database, changing nothing')
    .option('--json', 'print the result as JSON')
    .action(async (options: SourceOptions & { json?: boolean }) =>
      (await import('./commands/check.js')).check(options),
    );

  withSource(program.command('translations <language>'))
    .description("print a language's translations as JSON, with an empty text for each that is missing")
    .action(async (language: string, options: SourceOptions) =>
      (await import('./commands/translations.js')).translations(language, options),
    );

  withSource(program.command('doctor'))
    .description('find the sorts, filters and searches that lack an index, and print the index to add')
    .option('--all', 'look at small tables too')
    .option('--source <name>', 'look at one data source, and print its script (default: the default source)')
    .option('--json', 'print the findings as JSON')
    .action(async (options: DoctorOptions) => (await import('./commands/doctor.js')).doctor(options));

  withSource(program.command('export <model>'))
    .description("write a model's rows as CSV, XLSX or JSON Lines")
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .addOption(oneOf('--format <format>', "default: by the file's ending, or csv", ['csv', 'xlsx', 'jsonl']))
    .option('--filter <field__lookup=value>', 'only the rows that match; may be repeated', namedValues)
    .option('--where <query>', 'a condition in the query language')
    .option('--search <words>', "as in the list's search box")
    .option('--order <fields>', 'the sort, such as -created_at,title')
    .option('--columns <fields>', 'only these fields or paths, such as title,publisher.name')
    .option('--shown', "the list's columns as it shows them, in place of the stored values")
    .option('--tz <zone>', "the time zone of the filters' dates (default: UTC)")
    .option('--bom', 'start CSV with the byte-order mark that Excel needs')
    .option('--user <name>', "export with that account's rights")
    .option('--site <name>', 'the site whose options hold (default: admin)')
    .action(async (model: string, options: ExportOptions) =>
      (await import('./commands/export.js')).exportModel(model, options),
    );

  withSource(program.command('import <model> <file>'))
    .description("add or update a model's rows from CSV, XLSX or JSON Lines; - is standard input")
    .option('--dry-run', 'list what would be added, changed and refused, and save nothing')
    .option('--strict', 'do a dry run first, and import nothing if it refuses a row')
    .addOption(
      oneOf('--mode <mode>', 'default: add-or-update where there is a key', [
        'add',
        'update',
        'add-or-update',
      ]),
    )
    .option('--key <fields>', "the fields that find a row to update (default: the model's key)")
    .option(
      '--map <column=field>',
      'where a column goes; no field leaves it out; may be repeated',
      namedValues,
    )
    .addOption(
      oneOf('--dates <order>', 'for dates that could be read either way', [
        'day-first',
        'month-first',
        'year-first',
      ]),
    )
    .addOption(oneOf('--century <year>', 'the first year that two digits can mean', ['1930', '2000', '1900']))
    .addOption(oneOf('--decimal <sign>', 'for numbers that could be read either way', ['point', 'comma']))
    .option('--answer <question=answer>', 'the same for one column, as in dates:Born=day-first', namedValues)
    .option('--tz <zone>', 'the time zone of times that name none')
    .option('--encoding <name>', 'such as windows-1251 (default: detected)')
    .option('--delimiter <sign>', 'one character, or tab (default: detected)')
    .option('--sheet <name>', "the workbook's sheet (default: detected)")
    .option(
      '--header-row <number>',
      'the row with the headings (default: detected)',
      wholeNumber(1, 1_000_000),
    )
    .option('--user <name>', "import with that account's rights, and in its name")
    .option('--site <name>', 'the site whose options hold (default: admin)')
    .option('--json', 'print the report as JSON')
    .action(async (model: string, file: string, options: ImportOptions) =>
      (await import('./commands/import.js')).importFile(model, file, options),
    );

  addAccountCommands(program, withSource);

  addAuditCommands(program.command('audit').description('check and look after the audit log'), withSource);

  const migration = program.command('migration').description('write, show and run migrations');
  addMigrationCommands(migration, withSource);
  addLintCommand(migration, withSource);

  const rollout = program.command('rollout').description('change the schema while two releases run');
  addRehearseCommand(rollout, withSource);
  addRolloutCommands(rollout, withSource);

  return program;
}
