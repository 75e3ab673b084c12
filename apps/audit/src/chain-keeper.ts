import {
  beginChain,
  type Checkpoint,
  checkpointText,
  holdsCheckpoint,
  sealWaiting,
  takeCheckpoint,
} from '@teal/audit-log';
import type { Log, Source } from '@teal/platform';

/** One source's chain, as one process keeps it. It remembers the last end that it saw. */
export class ChainKeeper {
  private hasBegun = false;
  private last: Checkpoint | undefined;
  private refused = 0;

  constructor(
    private readonly source: Source,
    private readonly log: Log,
  ) {}

  async seal(signal: AbortSignal): Promise<void> {
    const { name: source, ledger } = this.source;
    // Only at the start: whoever empties the chain under a running Teal must not have their version adopted.
    const adopted = this.hasBegun ? 0 : await beginChain(ledger, signal);
    if (adopted > 0)
      this.log.warn(
        { source, entries: adopted },
        'Adopted the audit entries of an earlier version as they now stand',
      );
    const isFirst = !this.hasBegun;
    this.hasBegun = true;

    const { entries, refused } = await sealWaiting(ledger, signal);
    if (refused > this.refused)
      this.log.error(
        { source, vouchers: refused },
        'Audit entries are forged or were written with another key, and stay unsealed; run "teal audit verify"',
      );
    this.refused = refused;
    if (entries === 0 && !isFirst) return;

    if (this.last && !(await holdsCheckpoint(ledger, this.last)))
      this.log.error(
        { checkpoint: checkpointText(this.last) },
        'The audit chain has lost a checkpoint that it had: it has been cut or replaced',
      );
    this.last = await takeCheckpoint(ledger, source);
    if (this.last) this.log.info({ checkpoint: checkpointText(this.last) }, 'Sealed the audit log');
  }
}
