import type { RevertPreview } from '@teal/contracts';
import type { Write } from '../write.js';

/** One way to put an entry back, worked out for one person. */
export interface Reversal {
  preview(): Promise<RevertPreview>;
  /** `sent` has the answers to what the preview asks. */
  run(write: Write, sent: Map<string, unknown>): Promise<{ id: string; label: string; notes: readonly string[] }>;
}
