import { beginChain, checkpointText, foreignKeyId, sealWaiting, takeCheckpoint } from '@teal/audit-log';
import { TealError } from '@teal/platform';
import { Workspace } from '../../workspace/workspace.js';
import { entryCount, type LedgerOptions, openForSealing, openLedgers, report } from './ledgers.js';

const adoption = (count: number): string => `Adopted ${entryCount(count)} of an earlier version, as found.`;

export function seal(options: LedgerOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const results = [];
    for (const { name, ledger } of await openForSealing(workspace, options))
      results.push({ source: name, adopted: await beginChain(ledger), ...(await sealWaiting(ledger)) });
    report(options, results, ({ adopted, entries, refused }) => [
      ...(adopted > 0 ? [adoption(adopted)] : []),
      `Sealed ${entryCount(entries)}.`,
      ...(refused > 0
        ? ['Some are forged or were written with another key, and stay unsealed; run "teal audit verify".']
        : []),
    ]);
    if (results.some(({ refused }) => refused > 0)) process.exitCode = 1;
  });
}

/** Taking one needs no key; without the key it is of what has been sealed already. */
export function checkpoint(options: LedgerOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const results = [];
    for (const { name, ledger } of await openLedgers(workspace, options)) {
      if (!(await foreignKeyId(ledger))) {
        const adopted = await beginChain(ledger);
        if (adopted > 0) console.error(adoption(adopted));
        await sealWaiting(ledger);
      }
      const taken = await takeCheckpoint(ledger, name);
      if (!taken)
        throw new TealError(
          'conflict',
          `The log of the source "${name}" has no chain; run "teal audit verify".`,
        );
      results.push({ source: name, checkpoint: checkpointText(taken) });
    }
    console.log(
      options.json
        ? JSON.stringify({ sources: results }, null, 2)
        : results.map((each) => each.checkpoint).join('\n'),
    );
  });
}
