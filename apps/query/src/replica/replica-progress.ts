import type { Database } from '@teal/platform';

/** A moment on the primary, and what a replica must have replayed to show all that Teal had written by then. */
export interface Mark {
  /** On this process's steady clock. */
  readonly takenAt: number;
  /** On the primary's clock. */
  readonly at: string;
  /** The greatest id in the audit log. */
  readonly entry: string;
  readonly position: bigint;
}

interface Sighting extends Omit<Mark, 'position'> {
  /** The transactions that may yet commit an entry with a smaller id, or a job with an earlier time. */
  readonly writers: readonly string[];
}

/** A physical replica shares its primary's identifier. Under another role, privileges and policies would differ. */
const IDENTITY = `(SELECT concat_ws(' ', system_identifier, current_database(), current_user) FROM pg_control_system())`;

/** A commit that does not wait for the disk is visible before it has been flushed. */
const POSITION = `(CASE WHEN pg_is_in_recovery() THEN pg_last_wal_replay_lsn()
  WHEN current_setting('synchronous_commit') = 'off' THEN pg_current_wal_insert_lsn()
  ELSE pg_current_wal_flush_lsn() END - '0/0')::text`;

export const REPLAYED = `(CASE WHEN pg_is_in_recovery() THEN pg_last_wal_replay_lsn() - '0/0' END)::text`;

/** Ids are not in commit order, but whoever has drawn one holds this lock until their transaction ends. */
const LEDGER = `SELECT (SELECT coalesce(max(id), 0) FROM teal.audit_entry)::text AS entry, to_json(now()) AS at,
  (SELECT coalesce(json_agg(virtualtransaction), '[]') FROM pg_locks
   WHERE database = (SELECT oid FROM pg_database WHERE datname = current_database()) AND mode = 'RowExclusiveLock'
     AND relation IN ('teal.audit_entry'::regclass, 'teal.job'::regclass)) AS writers`;

const NO_LEDGER = { entry: '0', at: '', writers: [] };
const MOST_KEPT = 600;

/** Follows how far a replica has come, by marks that it takes on the primary. It compares no two machines' clocks. */
export class ReplicaProgress {
  /** The latest mark that the replica has passed. */
  reached: Mark | undefined;
  private sightings: Sighting[] = [];
  private marks: Mark[] = [];

  constructor(
    private readonly primary: Database,
    private readonly replica: Database,
    /** False under `--read-only`, where nobody writes and the primary has none of Teal's tables. */
    private readonly hasLedger: boolean,
  ) {}

  async look(): Promise<void> {
    const identity = await this.markPrimary();
    const [standby] = await this.replica.query<{ identity: string; replayed: string | null }>(
      `SELECT ${IDENTITY} AS identity, ${REPLAYED} AS replayed`,
    );
    if (!standby?.replayed || standby.identity !== identity) {
      throw new Error(
        'TEAL_REPLICA_URL must name a streaming replica of the primary, with the same database and role.',
      );
    }
    const replayed = BigInt(standby.replayed);
    this.reached = this.marks.findLast(({ position }) => position <= replayed) ?? this.reached;
    this.marks = this.marks.filter(({ position }) => position > replayed);
  }

  /** The position is read after the writers, so it lies past the commit of each that has gone. */
  private async markPrimary(): Promise<string | undefined> {
    const takenAt = performance.now();
    const [seen = NO_LEDGER] = this.hasLedger
      ? await this.primary.query<Omit<Sighting, 'takenAt'>>(LEDGER)
      : [];
    const [now] = await this.primary.query<{ identity: string; position: string }>(
      `SELECT ${IDENTITY} AS identity, ${POSITION} AS position`,
    );
    if (!now) return undefined;
    const writing = new Set<string>(seen.writers);
    const sightings: Sighting[] = [...this.sightings, { ...seen, takenAt }];
    const settled = sightings.findLastIndex(({ writers }) => !writers.some((each) => writing.has(each)));
    const latest = sightings[settled];
    if (latest) this.marks = [...this.marks, { ...latest, position: BigInt(now.position) }].slice(-MOST_KEPT);
    this.sightings = sightings.slice(settled + 1).slice(-MOST_KEPT);
    return now.identity;
  }
}
