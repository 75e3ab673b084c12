import type { Log, QueueName, Queues } from '@teal/platform';

/** All that the queue knows: whose turn it is. PostgreSQL holds the rest. */
export interface Turn {
  readonly id: string;
  readonly turn: number;
  /** Whose ledger has the job. A turn that an earlier version queued has none, and means the default source. */
  readonly source?: string;
}

export interface DueTurn extends Omit<Turn, 'source'> {
  readonly model: { readonly source: string };
  readonly waitMs?: number;
}

export const JOB_QUEUE: QueueName<Turn> = { name: 'jobs' };

/** Never fails: a turn that does not reach the queue is found and sent again. */
export async function sendTurn(
  { queues, log }: { readonly queues: Queues; readonly log: Log },
  { id, turn, model, waitMs = 0 }: DueTurn,
): Promise<void> {
  // A new job goes first, so that a small one is over at once.
  const place = waitMs > 0 ? { delay: Math.ceil(waitMs) } : { lifo: turn === 0 };
  await queues
    .add(JOB_QUEUE, `${id}-${turn}`, { id, turn, source: model.source }, place)
    .catch((error: unknown) => log.warn({ error, job: id }, 'A job could not be queued yet'));
}
