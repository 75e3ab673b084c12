import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Case, Row, Side } from './cases.js';
import type { CALLS } from './release-process.js';

/** A release in a process of its own. */
export class Release {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (answer: { result?: unknown; error?: string }) => void>();
  private calls = 0;

  constructor(side: Side, url: string) {
    const file = fileURLToPath(new URL('release-process.ts', import.meta.url));
    this.child = fork(file, [side, url], { execArgv: ['--import', 'tsx'], serialization: 'advanced' });
    this.child.on('message', (answer: { id: number }) => this.waiting.get(answer.id)?.(answer as object));
  }

  call<Name extends keyof typeof CALLS>(
    call: Name,
    ...args: Parameters<(typeof CALLS)[Name]>
  ): Promise<Awaited<ReturnType<(typeof CALLS)[Name]>>> {
    const id = ++this.calls;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) =>
        error ? reject(new Error(error)) : resolve(result as never),
      );
      this.child.send({ id, call, args });
    });
  }

  stop(): void {
    this.child.kill();
  }
}

/** A number is the same value to both releases, though one of them may get it as text. */
const plain = (value: unknown): string | undefined =>
  JSON.stringify(typeof value === 'number' ? String(value) : value);

/** Keeps the live releases reading and writing, and a ledger of the writes that the database acknowledged. */
export class Traffic {
  readonly failures: string[] = [];
  /** How often a release read a row that the other wrote last. */
  crossReads = 0;
  private readonly ledger = new Map<number, { values: Row; by: Side }>();
  /** The rows that no release is working on, oldest first. */
  private readonly idle: number[] = [];
  private readonly loops = new Map<
    Side,
    { stopping: boolean; done: Promise<void>; rounds: (() => void)[] }
  >();
  private serial = 0;
  private readonly turns = new Map<string, number>();

  constructor(
    private readonly example: Case,
    private readonly releases: Record<Side, Release>,
  ) {}

  async launch(side: Side): Promise<void> {
    await this.releases[side].call('open', this.example.name);
    const loop = { stopping: false, done: Promise.resolve(), rounds: [] as (() => void)[] };
    this.loops.set(side, loop);
    loop.done = (async () => {
      while (!loop.stopping) {
        const waiting = loop.rounds.splice(0);
        await this.round(side).catch((error: Error) => this.failures.push(error.message));
        waiting.forEach((resolve) => resolve());
      }
    })();
  }

  async stop(side: Side): Promise<void> {
    const loop = this.loops.get(side);
    if (!loop) return;
    this.loops.delete(side);
    loop.stopping = true;
    await loop.done;
    await this.releases[side].call('close');
  }

  /** Waits until each live release has done everything once, from the beginning. */
  async rounds(count = 1): Promise<void> {
    for (let round = 0; round < count; round++)
      await Promise.all(
        [...this.loops.values()].map((loop) => new Promise<void>((resolve) => loop.rounds.push(resolve))),
      );
  }

  /** Compares the whole table, as a release that has stopped reads it, with the ledger. */
  async audit(side: Side): Promise<void> {
    await this.releases[side].call('open', this.example.name);
    const rows = await this.releases[side].call('readAll').finally(() => this.releases[side].call('close'));
    const ids = [...this.ledger.keys()].sort((a, b) => a - b);
    if (rows.map(({ id }) => id).join() !== ids.join())
      this.failures.push('The table has other rows than the ledger.');
    for (const row of rows) this.compare(side, Number(row.id), row);
  }

  /** An abort drops what only green had. */
  forgetGreen(): void {
    for (const { values } of this.ledger.values())
      for (const name of Object.keys(values)) if (!this.has('blue', name)) delete values[name];
  }

  private has(side: Side, property: string): boolean {
    return property in this.example[side].find(({ name }) => name === 'Item')!.columns;
  }

  private values(side: Side): Row {
    const own = Object.entries(this.example.values).filter(([name]) => this.has(side, name));
    const all = Object.entries({ ...Object.fromEntries(own), ...this.example.only?.[side] });
    const turn = (this.turns.get(side) ?? 0) + 1;
    // Skipping one now and then keeps a list's length from pairing each value with one kind of statement.
    this.turns.set(side, turn + Number(turn % 11 === 0));
    const picked = all.map(([name, choices]) => [
      name,
      typeof choices === 'function' ? choices(++this.serial) : choices[turn % choices.length],
    ]);
    return {
      note: `note ${++this.serial}`,
      ...Object.fromEntries(picked.filter(([, value]) => value !== undefined)),
    };
  }

  private record(side: Side, id: number, values: Row): void {
    this.ledger.set(id, { values: { ...this.ledger.get(id)?.values, ...values }, by: side });
  }

  private compare(side: Side, id: number, row: Row | null): void {
    const { values = {}, by } = this.ledger.get(id) ?? {};
    if (by !== side) this.crossReads++;
    const unset = Object.entries(this.example.unset ?? {}).map(([name, value]) => [name, value({ id })]);
    for (const [name, value] of Object.entries({ ...Object.fromEntries(unset), ...values })) {
      // Blue's NULL stands until the rollout has filled it.
      const unfilled = !(name in values) && side === 'blue' && row?.[name] === null;
      if (this.has(side, name) && !unfilled && plain(row?.[name]) !== plain(value))
        this.failures.push(
          `${side} read ${plain(row?.[name])} in ${name} of row ${id}, where ${by} left ${plain(value)}.`,
        );
    }
  }

  private async round(side: Side): Promise<void> {
    const release = this.releases[side];
    const by = this.example.conflict?.[side] ?? 'id';
    const [first, second, third] = [0, 1, 2].map(() => ({ id: ++this.serial, ...this.values(side) }));
    await release.call('insert', [first, second]);
    await release.call('upsert', third, by);
    for (const row of [first, second, third]) this.record(side, row.id, row);
    this.idle.push(first.id, second.id, third.id);

    const [upserted, updated, deleted] = this.idle.splice(0, 3);
    for (const id of [upserted, deleted]) this.compare(side, id, await release.call('read', id));
    const row = { ...this.values(side), id: upserted, [by]: this.ledger.get(upserted)!.values[by] };
    await release.call('upsert', row, by);
    this.record(side, upserted, row);
    // Every other update leaves the changed column alone.
    const changes = updated % 2 === 0 ? this.values(side) : { note: `touched ${updated}` };
    if ((await release.call('update', updated, changes)) !== 1) this.failures.push(`${side} updated no row.`);
    this.record(side, updated, changes);
    if ((await release.call('delete', deleted)) !== 1) this.failures.push(`${side} deleted no row.`);
    this.ledger.delete(deleted);
    // One comes round again soon, and one stays for the backfill and the audit.
    this.idle.splice(Math.min(2, this.idle.length), 0, upserted);
    if (this.example.also?.[side]) await release.call('also', ++this.serial);
  }
}
