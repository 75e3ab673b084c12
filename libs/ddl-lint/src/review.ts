import type { RangeVar } from 'libpg-query';
import { label } from './catalog/lookup.js';
import type { Column, Named, Schema, Server, Relation } from './catalog/schema.js';
import { Unreadable, type Verdict } from './finding.js';
import { type HeldLock, type LockMode, stopsWriters, strength } from './locks.js';
import { OldRelease } from './old-release/old-release.js';
import { type Name, nameOf } from './syntax/nodes.js';
import type { Statement } from './syntax/parse.js';

/** A statement of a script, and what has been found against it. */
export interface Subject {
  readonly statement: Statement;
  readonly verdicts: Verdict[];
  readonly notes: string[];
}

const NEW = 'new';

interface Savepoint {
  readonly name: string | undefined;
  readonly state: { schema: Schema; held: HeldLock[] };
}

/** One session of PostgreSQL, imagined: its catalog, its transaction and its locks. Nothing here reaches a server. */
export class Review {
  /** Inside BEGIN, or a script that runs as one transaction. */
  inTransaction = false;
  /** Inside a loop that never commits, where small writes add up. */
  repeating = false;
  /** Copying the catalog at each BEGIN is worth it only for a script that rolls back. */
  mayRollBack = false;
  /** The routines being followed, outermost first. */
  readonly calls: string[] = [];
  readonly prepared = new Map<string, Statement['node']>();
  /** What SET LOCAL replaced. */
  sessionSettings: Partial<Schema> = {};
  /** The catalog and the settings before the first statement. */
  readonly before: Schema;

  private line = 0;
  private step = 0;
  private subject: Subject | undefined;
  private held: HeldLock[] = [];
  private savepoints: Savepoint[] = [];
  private readonly oldRelease: OldRelease;
  private readonly blamed = new Map<string, { subject: Subject | undefined; verdict: Verdict }>();
  private readonly reported = new Set<string>();
  private lastId = 0;
  private warnedOfQueue = false;

  constructor(
    public schema: Schema,
    readonly server: Server,
  ) {
    this.before = structuredClone(schema);
    this.oldRelease = new OldRelease(this.before, server);
  }

  turnTo(subject: Subject, linesBefore: number): void {
    this.subject = subject;
    this.line = linesBefore + subject.statement.line;
  }

  newId(): string {
    return `${NEW}${++this.lastId}`;
  }

  /** The identity of an object about to be created. */
  place({ schema, name }: Name): Named {
    return { id: this.newId(), schema: schema ?? this.schema.searchPath[0] ?? 'public', name };
  }

  placeRelation(range: RangeVar | undefined): Named {
    return this.place(
      range?.relpersistence === 't' ? { ...nameOf(range), schema: 'pg_temp' } : nameOf(range),
    );
  }

  /** One finding of a kind for each cause, and for a statement that blocks, its first cause alone. */
  report(verdict: Verdict): void {
    const repeats = ({ kind, message }: Verdict): boolean =>
      kind === verdict.kind && (kind === 'blocks' || message === verdict.message);
    if (!this.subject?.verdicts.some(repeats)) this.subject?.verdicts.push(verdict);
  }

  note(message: string): void {
    if (!this.subject?.notes.includes(message)) this.subject?.notes.push(message);
  }

  isInUse(relation: Relation): boolean {
    return relation.existing || this.oldRelease.knows(relation);
  }

  holdsOldData(column: Column): boolean {
    return !column.id.startsWith(NEW);
  }

  /** Has a relation compared with what the old release expects of it. Locking does so too. */
  touch(relation: Relation): void {
    this.oldRelease.watch(relation);
  }

  lock(relations: Relation | readonly Relation[], mode: LockMode): void {
    for (const relation of [relations].flat()) {
      this.touch(relation);
      if (!stopsWriters(mode) || !this.isInUse(relation)) continue;
      this.held.push({ relation, mode, line: this.line, step: this.step });
      if (this.schema.lockTimeout || this.warnedOfQueue) continue;
      this.warnedOfQueue = true;
      this.note(
        `While this waits for its ${mode} lock on ${label(relation)}, the application queues behind it. Begin with SET lock_timeout = '500ms', and retry on failure.`,
      );
    }
  }

  /** Work whose time grows with these tables. */
  scan(relations: Relation | readonly Relation[], doing: string, fix: string): void {
    if ([relations].flat().some(({ large }) => large)) this.linger(doing, fix);
  }

  /** Long work. It blocks if the transaction holds any lock that stops writers, on whatever table. */
  linger(doing: string, fix: string): void {
    const own = this.held.filter(({ step }) => step === this.step);
    const [lock] = (own.length > 0 ? own : this.held).toSorted((a, b) => strength(b.mode) - strength(a.mode));
    if (!lock) return;
    const stopped = lock.mode === 'ACCESS EXCLUSIVE' ? 'reads and writes' : 'writes';
    const held = `${lock.mode} lock on ${label(lock.relation)}`;
    this.report(
      own.length > 0
        ? { kind: 'blocks', message: `${doing}, while its ${held} stops ${stopped}.`, fix }
        : {
            kind: 'blocks',
            message: `${doing}, while the ${held} from line ${lock.line} is still held and stops ${stopped}.`,
            fix: `Commit after line ${lock.line}, and run this in a transaction of its own.`,
          },
    );
  }

  refuseInTransaction(what: string): void {
    if (!this.inTransaction && this.calls.length === 0) return;
    const message = `PostgreSQL refuses ${what} inside a transaction or a DO block.`;
    this.report({
      kind: 'unverified',
      message,
      fix: 'Run it by itself, and lint that file with --no-transaction.',
    });
  }

  /** Runs one statement's rule, and remembers what it broke: a later one may mend that before anyone can see it. */
  attempt(rule: () => void): void {
    this.step++;
    try {
      rule();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.report({ kind: 'unverified', message: error.message, fix: error.fix });
    }
    const harms = this.oldRelease.harms(this.schema);
    for (const key of this.blamed.keys()) if (!harms.has(key)) this.blamed.delete(key);
    for (const [key, verdict] of harms)
      this.blamed.set(key, { subject: this.blamed.get(key)?.subject ?? this.subject, verdict });
  }

  begin(): void {
    if (!this.inTransaction) this.savepoint(undefined);
    this.inTransaction = true;
  }

  commit(): void {
    for (const [key, { subject, verdict }] of this.blamed) {
      if (!this.reported.has(key)) subject?.verdicts.push(verdict);
      this.reported.add(key);
    }
    Object.assign(this.schema, this.sessionSettings);
    this.sessionSettings = {};
    this.held = [];
    this.savepoints = [];
    this.inTransaction = false;
  }

  savepoint(name: string | undefined): void {
    if (!this.mayRollBack) return;
    this.savepoints.push({ name, state: structuredClone({ schema: this.schema, held: this.held }) });
  }

  /** Without a name, back to BEGIN. */
  rollBackTo(name: string | undefined): void {
    const savepoint = this.savepoints.findLast((each) => each.name === name);
    if (savepoint) ({ schema: this.schema, held: this.held } = structuredClone(savepoint.state));
    this.attempt(() => undefined);
  }
}
