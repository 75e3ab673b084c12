import type { Command } from 'commander';
import { wholeNumber } from '../option-values.js';
import type { LintOptions } from './lint/lint.js';
import type { RehearseOptions } from './rehearse.js';

type WithSource = (command: Command) => Command;

export function addLintCommand(migration: Command, withSource: WithSource): void {
  withSource(migration.command('lint'))
    .description('judge SQL against the database without running it')
    .argument(
      '[files...]',
      'SQL files in the order they would run, - for standard input, or migration files (default: the pending migrations)',
    )
    .option(
      '--no-transaction',
      'each statement outside BEGIN commits by itself (default: a file is one transaction)',
    )
    .option('--contract', 'the SQL runs once the old release has gone')
    .option('--json', 'print the findings as JSON')
    .action(async (files: string[], options: LintOptions) =>
      (await import('./lint/lint.js')).lintFiles(files, options),
    );
}

export function addRehearseCommand(rollout: Command, withSource: WithSource): void {
  withSource(rollout.command('rehearse'))
    .description("try the next rollout on a scratch copy, with both releases' reads and writes")
    .option('--scratch <url>', 'create the copy on this server (default: the embedded one)')
    .option(
      '--real-rows <number>',
      'copy this many real rows of each table in place of generated ones',
      wholeNumber(1, 100_000),
    )
    .option('--json', 'print the result as JSON')
    .action(async (options: RehearseOptions) => (await import('./rehearse.js')).rehearseRollout(options));
}
