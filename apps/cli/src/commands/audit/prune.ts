import { beginChain, countExpired, pruneLog, sealWaiting } from '@teal/audit-log';
import { TealError } from '@teal/platform';
import { z } from 'zod';
import { Workspace } from '../../workspace/workspace.js';
import { COMMAND_LINE } from '../user.js';
import { entryCount, type LedgerOptions, openForSealing, report, requireYes } from './ledgers.js';

export interface PruneOptions extends LedgerOptions {
  readonly before?: string;
  readonly keepDays?: number;
  readonly yes?: boolean;
}

const DAY_MS = 24 * 60 * 60_000;

function cutoffOf({ before, keepDays }: PruneOptions): Date {
  if ((before === undefined) === (keepDays === undefined))
    throw new TealError('usage', 'Give either --before or --keep-days.');
  if (keepDays !== undefined) return new Date(Date.now() - keepDays * DAY_MS);
  const given = z.union([z.iso.date(), z.iso.datetime({ offset: true })]).safeParse(before).data;
  if (given === undefined)
    throw new TealError('usage', 'Give --before as in 2025-01-01 or 2025-01-01T09:00:00+01:00.');
  if (new Date(given).getTime() > Date.now())
    throw new TealError('usage', 'The date of --before has not come yet.');
  return new Date(given);
}

export function prune(options: PruneOptions): Promise<void> {
  const before = cutoffOf(options);
  return Workspace.use(options, async (workspace) => {
    const results = [];
    for (const { name, ledger } of await openForSealing(workspace, options)) {
      await beginChain(ledger);
      await sealWaiting(ledger);
      results.push({
        source: name,
        entries: await (options.yes ? pruneLog(ledger, COMMAND_LINE, before) : countExpired(ledger, before)),
      });
    }
    const verb = options.yes ? 'Removed' : 'This would remove';
    report(
      options,
      results,
      ({ entries }) => [`${verb} ${entryCount(entries)} from before ${before.toISOString()}.`],
      { done: options.yes ?? false },
    );
    requireYes(
      options,
      results.reduce((sum, { entries }) => sum + entries, 0),
    );
  });
}
