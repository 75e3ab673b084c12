import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '@teal/i18n';
import { TealError } from '../errors.js';
import type { Log } from '../log.js';
import type { Database } from './database.js';

/** One of the portal's databases. */
export interface Source {
  readonly name: string;
  /** The users' tables. Writes go here, with their audit entries. */
  readonly data: Database;
  /**
   * Teal's tables for all that must commit with a write here: audit entries, jobs, imports, uploads and idempotency
   * keys. It is a second pool on the same database, or under `--read-only` the one embedded database.
   */
  readonly ledger: Database;
  /** A standby of `data`. It may be behind or down, so it is read only by whoever checks that. */
  readonly replica?: Database;
}

export interface Gathered<T> {
  /** The default source's comes first. */
  readonly results: T[];
  /** The names of the sources that gave no answer. */
  readonly unreachable: string[];
}

const GATHER_WAIT_MS = 2000;
/** A source that has failed is left alone for this long, so that not every request waits for it. */
const REST_MS = 3000;

export function unreachableSource(name: string): TealError {
  return new TealError('unavailable', t`The data source "${name}" cannot be reached. Try again in a moment.`);
}

/** The default source, which also holds accounts and rights, and the others, each of which may be down. */
export class Sources {
  private readonly opened = new Map<string, Source>();
  private readonly opening = new Map<string, Promise<Source>>();
  private readonly failedAt = new Map<string, number>();

  constructor(
    readonly main: Source,
    private readonly openers: ReadonlyMap<string, () => Promise<Source>>,
    private readonly log: Log,
  ) {
    this.opened.set(main.name, main);
  }

  /** All that the configuration has, the default first. */
  get names(): string[] {
    return [this.main.name, ...this.openers.keys()];
  }

  /** The open sources, one for each ledger. */
  get ledgers(): Source[] {
    return [...this.opened.values()].filter((source) => this.ownsLedger(source));
  }

  /** A site has a source's models only once that source is open. */
  of({ model }: { readonly model: { readonly ref: { readonly source: string } } }): Source {
    return this.named(model.ref.source);
  }

  named(name: string): Source {
    const source = this.opened.get(name);
    if (!source) throw unreachableSource(name);
    return source;
  }

  /** Connects to a source, unless that has been done. After a failure, the next call tries again. */
  async open(name: string): Promise<Source> {
    const [known, opener] = [this.opened.get(name) ?? this.opening.get(name), this.openers.get(name)];
    if (known) return known;
    if (!opener) throw new TealError('not-found', t`There is no data source "${name}".`);
    const opening = opener();
    this.opening.set(name, opening);
    try {
      const source = await opening;
      this.opened.set(name, source);
      return source;
    } finally {
      this.opening.delete(name);
    }
  }

  /** Asks every ledger at once. Only the default source's failure is thrown; another is left out, as is a slow one. */
  async gather<T>(
    work: (source: Source) => Promise<T>,
    waitMs: number = GATHER_WAIT_MS,
  ): Promise<Gathered<T>> {
    const others = [...this.openers.keys()];
    const [first, ...rest] = await Promise.all([
      work(this.main),
      ...others.map((name) => this.ask(name, work, waitMs)),
    ]);
    return {
      results: [first, ...rest.flatMap((answers) => answers ?? [])],
      unreachable: others.filter((_, index) => rest[index] === undefined),
    };
  }

  private ownsLedger(source: Source): boolean {
    return source === this.main || source.ledger !== this.main.ledger;
  }

  private async ask<T>(
    name: string,
    work: (source: Source) => Promise<T>,
    waitMs: number,
  ): Promise<T[] | undefined> {
    if (Date.now() - (this.failedAt.get(name) ?? 0) < REST_MS) return undefined;
    const waiting = new AbortController();
    try {
      return await Promise.race([
        this.open(name).then(async (source) => (this.ownsLedger(source) ? [await work(source)] : [])),
        sleep(waitMs, undefined, { signal: waiting.signal, ref: false }).then(() => {
          throw unreachableSource(name);
        }),
      ]);
    } catch (error) {
      this.failedAt.set(name, Date.now());
      this.log.warn({ error, source: name }, 'A data source gave no answer');
      return undefined;
    } finally {
      waiting.abort();
    }
  }
}
