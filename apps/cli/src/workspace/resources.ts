import type { Log } from '@teal/platform';

/** What a command has opened. */
export class Resources {
  private readonly closers: (() => Promise<void>)[] = [];
  private readonly opened = new Map<string, Promise<unknown>>();

  constructor(private readonly log: Log) {}

  /** Has something closed when the command ends, before all that was opened earlier. */
  own<T extends { close(): Promise<void> }>(resource: T): T {
    this.closers.push(() => resource.close());
    return resource;
  }

  /** A failure is not remembered, so that a source that was down is tried again. */
  once<T>(key: string, open: () => Promise<T>): Promise<T> {
    const opening = (this.opened.get(key) as Promise<T> | undefined) ?? open();
    this.opened.set(key, opening);
    opening.catch(() => this.opened.delete(key));
    return opening;
  }

  async close(): Promise<void> {
    for (const close of this.closers.splice(0).reverse())
      await close().catch((error: unknown) => this.log.warn({ error }, 'Closing failed'));
  }
}
