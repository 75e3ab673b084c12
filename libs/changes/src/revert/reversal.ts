import type { RevertPreview } from '@teal/contracts';
import type { Write } from '../write.js';

export interface ReversalOptions {
  /** Tables whose rows are not to come back with a deleted one. */
  readonly leaveOut: readonly string[];
  /** False for a preview. */
  readonly lock: boolean;
}

/** One way to put an entry back, worked out for one person. */
export interface Reversal {
  preview(): Promise<RevertPreview>;
  /** `sent` has the answers to what the preview asks. */
  run(write: Write, sent: Map<string, unknown>): Promise<{ label: string; notes: readonly string[] }>;
}
