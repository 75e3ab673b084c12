import type { QueueOptions, WorkerOptions } from 'bullmq';

interface Part {
  on(event: 'error', listener: (error: Error) => void): unknown;
  close(): Promise<void>;
}

export interface Sender extends Part {
  add(name: string, data: unknown, options: object): Promise<unknown>;
  getJobScheduler(id: string): Promise<unknown>;
  upsertJobScheduler(id: string, repeat: { every: number }, template: object): Promise<unknown>;
}

export interface Receiver extends Part {
  waitUntilReady(): Promise<unknown>;
}

export type Processor = (job: { data: unknown }) => Promise<void>;

/** Makes BullMQ's queues and workers on one kind of server, and owns their connections. */
export interface Transport {
  sender(name: string, options: Partial<QueueOptions>): Promise<Sender>;
  receiver(name: string, process: Processor, options: Partial<WorkerOptions>): Promise<Receiver>;
  migrate?(): Promise<void>;
  /** Hears of each job that this process has added. */
  added?(name: string): void;
  close(): Promise<void>;
}
