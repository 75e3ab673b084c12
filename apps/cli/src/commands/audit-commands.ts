import type { Command } from 'commander';
import { wholeNumber } from '../option-values.js';
import type { EraseOptions } from './audit/erase.js';
import type { LedgerOptions } from './audit/ledgers.js';
import type { PruneOptions } from './audit/prune.js';
import type { VerifyOptions } from './audit/verify.js';

type WithSource = (command: Command) => Command;

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addAuditCommands(audit: Command, withSource: WithSource): void {
  const command = (name: string, description: string): Command =>
    withSource(audit.command(name))
      .description(description)
      .option('--source <name>', 'only this data source (default: each)')
      .option('--json', 'print the result as JSON');
  const erasing = (name: string, description: string): Command =>
    command(name, description)
      .option('--reason <text>', "goes into the erasure's own entry")
      .option('--force', 'also erase from entries that do not verify, which then still do not')
      .option('--yes', 'do it; without this it only counts');

  command('verify', 'check that the log is as Teal wrote it; exit 1, naming the place, if it is not')
    .option(
      '--checkpoint <checkpoint>',
      'a checkpoint, or a file of them, that the log must still hold; may be repeated',
      repeated,
    )
    .option('--since <checkpoint>', 'check only what was sealed after this checkpoint')
    .action(async (options: VerifyOptions) => (await import('./audit/verify.js')).verify(options));

  command(
    'checkpoint',
    "seal what waits, and print the end of each source's chain, to keep elsewhere",
  ).action(async (options: LedgerOptions) => (await import('./audit/seal.js')).checkpoint(options));

  command('seal', 'seal what waits, as the audit service does each second').action(
    async (options: LedgerOptions) => (await import('./audit/seal.js')).seal(options),
  );

  command('prune', 'remove old entries, and seal that this was done')
    .option('--before <date>', 'a day in UTC, such as 2025-01-01, or an instant')
    .option('--keep-days <number>', 'the same, counted back from now', wholeNumber(0, 100_000))
    .option('--yes', 'do it; without this it only counts')
    .action(async (options: PruneOptions) => (await import('./audit/prune.js')).prune(options));

  erasing('erase <model> <id>', "take a row's values and label out of the log, and seal that this was done")
    .option('--fields <names>', 'only these, such as name,email, also under their former names')
    .option('--dependants', 'also all values of the rows that were deleted with it')
    .action(async (model: string, id: string, options: EraseOptions) =>
      (await import('./audit/erase.js')).eraseRow(model, id, options),
    );

  erasing('erase-user <name>', "take an account's name, addresses and values out of the log").action(
    async (name: string, options: EraseOptions) =>
      (await import('./audit/erase.js')).eraseUser(name, options),
  );
}
