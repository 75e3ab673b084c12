import { readFile } from 'node:fs/promises';
import { type Checkpoint, checkpointsIn, type Verdict, verifyLog } from '@teal/audit-log';
import { errorCode, TealError } from '@teal/platform';
import { ProgressLine } from '../../progress-line.js';
import { Workspace } from '../../workspace/workspace.js';
import { entryCount, type LedgerOptions, openLedgers, report } from './ledgers.js';

export interface VerifyOptions extends LedgerOptions {
  readonly checkpoint?: readonly string[];
  readonly since?: string;
}

async function readCheckpoints(given: string): Promise<Checkpoint[]> {
  const text = given.includes('teal-audit:')
    ? given
    : await readFile(given, 'utf8').catch((error: unknown) => {
        throw new TealError(
          'usage',
          `"${given}" is no checkpoint, and no file that can be read (${errorCode(error)}).`,
        );
      });
  const found = checkpointsIn(text);
  if (found.length === 0) throw new TealError('usage', `There is no checkpoint in "${given}".`);
  return found;
}

function describe(
  verdict: Verdict & { readonly checkpoints: number; readonly since: string | null },
): string[] {
  const {
    findings,
    omittedFindings,
    sealed,
    unsealed,
    adopted,
    expired,
    revised,
    begunAt,
    checkpoints,
    since,
  } = verdict;
  if (findings.length > 0) {
    const more =
      omittedFindings > 0 ? [`There are ${omittedFindings.toLocaleString('en')} more findings.`] : [];
    return ['The audit log does not verify.', ...findings.map(({ message }) => message), ...more];
  }
  const lines = [
    `The audit log verifies${since ? ` after place ${since}` : ''}: ${entryCount(sealed)} sealed, and ${unsealed.toLocaleString('en')} waiting to be.`,
    begunAt && `Its chain was begun at ${begunAt}.`,
    adopted > 0 &&
      `It also has ${entryCount(adopted)} of an earlier version, unchanged since then; what happened before is not proved.`,
    expired > 0 && `Retention has removed ${entryCount(expired)}.`,
    revised > 0 &&
      `Erasure has rewritten entries ${revised === 1 ? 'once' : `${revised.toLocaleString('en')} times`}.`,
    checkpoints > 0
      ? `It holds ${checkpoints === 1 ? 'the checkpoint' : `all ${checkpoints.toLocaleString('en')} checkpoints`}.`
      : 'With no --checkpoint, a cut tail would not show.',
  ];
  return lines.filter((line) => typeof line === 'string');
}

export async function verify(options: VerifyOptions): Promise<void> {
  const checkpoints = (await Promise.all(options.checkpoint?.map(readCheckpoints) ?? [])).flat();
  const starts = options.since === undefined ? [] : await readCheckpoints(options.since);
  await Workspace.use(options, async (workspace) => {
    const ledgers = await openLedgers(workspace, options);
    const { names } = await workspace.openSources();
    const stray = [...checkpoints, ...starts].find(({ source }) => !names.includes(source));
    if (stray)
      throw new TealError(
        'not-found',
        `A checkpoint is of the source "${stray.source}", which the configuration does not have.`,
      );
    const line = new ProgressLine();
    const verdicts = [];
    for (const { name, ledger } of ledgers) {
      const own = checkpoints.filter(({ source }) => source === name);
      const since = starts.findLast(({ source }) => source === name);
      const progress = (count: number): void => line.show(`Checked ${entryCount(count)}`);
      const verdict = await verifyLog(ledger, { checkpoints: own, since, progress }).finally(() =>
        line.clear(),
      );
      verdicts.push({
        source: name,
        ...verdict,
        checkpoints: own.length + (since ? 1 : 0),
        since: since?.position ?? null,
      });
    }
    const ok = verdicts.every(({ findings }) => findings.length === 0);
    report(options, verdicts, describe, { ok });
    if (!ok) process.exitCode = 1;
  });
}
