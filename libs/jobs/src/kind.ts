import type { Access } from '@teal/access';
import type { Author } from '@teal/audit-log';
import type { JobRow, Message } from '@teal/contracts';
import type { Database, Session } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';

/** A job, as the person who started it stands now. `access` is made anew for each batch. */
export interface JobContext<Input> {
  readonly jobId: string;
  readonly input: Input;
  readonly createdAt: Date;
  readonly access: Access;
  readonly admin: ModelAdmin;
  readonly author: Author;
}

export interface Preparation<Input, Item> extends JobContext<Input> {
  readonly data: Database;
  /** Teal's own tables in the job's source. */
  readonly ledger: Database;
  /** Aborts when the worker stops. */
  readonly signal: AbortSignal;
  /** Stores more items. It throws once the job is cancelled, or another worker has taken it over. */
  readonly add: (items: readonly Item[]) => Promise<void>;
  /**
   * In place of `add`, for a job that makes its whole file from one snapshot: stores the file's next part, and how far
   * the job has got. It throws as `add` does, and when the starter has lost the right.
   */
  readonly append: (bytes: Uint8Array, progress: Pick<Tally, 'done' | 'total'>) => Promise<void>;
}

export interface Batch<Input, Item> extends JobContext<Input> {
  /** The transaction that also commits the checkpoint. Under `--read-only` it can only read. */
  readonly session: Session;
  readonly items: readonly Item[];
}

/** An item that failed or was skipped. `index` is its place in the batch. */
export interface Setback extends JobRow {
  readonly index: number;
}

export interface BatchResult {
  /** How many of the items it got through, from the first on. Default: all. */
  readonly handled?: number;
  /** Every other item counts as done. */
  readonly setbacks?: readonly Setback[];
  /** The next part of the job's file. */
  readonly bytes?: Uint8Array;
  readonly messages?: readonly Message[];
}

export interface Tally {
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  readonly skipped: number;
}

export interface BatchSizes {
  readonly first: number;
  readonly most: number;
}

/** What one kind of job does. Its input and its items are stored as JSON. */
export interface JobKind<Input = unknown, Item = unknown> {
  readonly name: string;
  /** Its preparation is most of its work. A worker runs one such at a time, which leaves room for other jobs. */
  readonly long?: boolean;
  /** Asked before the preparation, each batch and a download. A `TealError` stops the job. */
  authorize(job: JobContext<Input>): Promise<void>;
  /** Fixes the items. After a crash it starts over, with none. A `TealError` stops the job. */
  prepare(job: Preparation<Input, Item>): Promise<void>;
  /** If it throws, its writes are rolled back and it gets fewer items, until the bad one fails alone. */
  run(batch: Batch<Input, Item>): Promise<BatchResult>;
  /** Names the one item of a batch that threw, and says why. */
  blame(batch: Batch<Input, Item>, error: unknown): Promise<Omit<JobRow, 'outcome'>>;
  /** The result, in a sentence. */
  summarize(job: JobContext<Input>, tally: Tally): string | Promise<string>;
  /** Between these, a batch is sized by how long the last one took. */
  batchSizes?(job: JobContext<Input>): BatchSizes | Promise<BatchSizes>;
  /** Makes the file out of its stored parts. Default: one after another. */
  assemble?(job: JobContext<Input>, parts: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}
