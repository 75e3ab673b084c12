import { foreignKeyId } from '@teal/audit-log';
import { type Source, TealError } from '@teal/platform';
import { openAnnouncedState } from '../../workspace/announce-state.js';
import type { SourceOptions, Workspace } from '../../workspace/workspace.js';

export interface LedgerOptions extends SourceOptions {
  readonly source?: string;
  readonly json?: boolean;
}

export const entryCount = (count: number): string =>
  `${count.toLocaleString('en')} ${count === 1 ? 'entry' : 'entries'}`;

/** The sources whose logs a command is about. One that cannot be reached fails it, as its log would go unchecked. */
export async function openLedgers(workspace: Workspace, { source }: LedgerOptions): Promise<Source[]> {
  await openAnnouncedState(workspace);
  const sources = await workspace.openSources();
  if (source !== undefined) return [await sources.open(source)];
  for (const name of sources.names) await sources.open(name);
  return sources.ledgers;
}

/** Whatever a command sealed with another key than the portal's would fail verification from then on. */
export async function openForSealing(workspace: Workspace, options: LedgerOptions): Promise<Source[]> {
  const ledgers = await openLedgers(workspace, options);
  for (const { name, ledger } of ledgers) {
    if (await foreignKeyId(ledger))
      throw new TealError(
        'setup',
        `The log of the source "${name}" is sealed with a key that this command lacks, so nothing was changed.`,
      );
  }
  return ledgers;
}

export function report<Result extends { readonly source: string }>(
  { json }: LedgerOptions,
  results: readonly Result[],
  lines: (result: Result) => readonly string[],
  more: object = {},
): void {
  if (json) return console.log(JSON.stringify({ ...more, sources: results }, null, 2));
  for (const result of results)
    for (const line of lines(result)) console.log(results.length > 1 ? `${result.source}: ${line}` : line);
}

/** Erasing and pruning cannot be undone, so they count first. */
export function requireYes({ yes }: { readonly yes?: boolean }, count: number): void {
  if (!yes && count > 0)
    throw new TealError('conflict', 'Nothing was changed. This cannot be undone; add --yes to go ahead.');
}
