import { isoInstant, type Queryable } from './database/session.js';

/** One running Teal. */
export interface Process {
  readonly id: string;
  readonly host: string;
  readonly services: readonly string[];
  /** What the processes of one portal should agree on. A process leaves out what plays no part in it. */
  readonly traits: Readonly<Record<string, string>>;
  readonly startedAt: string;
  readonly seenAt: string;
}

/** A process's own row of `teal.process`. */
export class ProcessRow {
  static readonly RENEW_EVERY_MS = 10_000;

  constructor(
    private readonly state: Queryable,
    private readonly own: Omit<Process, 'startedAt' | 'seenAt'>,
  ) {}

  /** Gives the time at which the row was made. */
  async renew(): Promise<string> {
    const { id, host, services, traits } = this.own;
    const [{ startedAt = '' } = {}] = await this.state.query<{ startedAt: string }>(
      `INSERT INTO teal.process (id, host, services, traits) VALUES ($1, $2, $3, $4)
       ON CONFLICT (id) DO UPDATE SET seen_at = now() RETURNING ${isoInstant('started_at')} AS "startedAt"`,
      [id, host, services, JSON.stringify(traits)],
    );
    return startedAt;
  }

  async remove(): Promise<void> {
    await this.state.query('DELETE FROM teal.process WHERE id = $1', [this.own.id]);
  }
}

/** A process that was killed stays among them until it has missed two renewals. */
export function liveProcesses(state: Queryable): Promise<Process[]> {
  return state.query(
    `SELECT id, host, to_json(services) AS services, traits, ${isoInstant('started_at')} AS "startedAt",
       ${isoInstant('seen_at')} AS "seenAt"
     FROM teal.process WHERE seen_at > now() - $1 * interval '1 ms' ORDER BY started_at`,
    [2.5 * ProcessRow.RENEW_EVERY_MS],
  );
}

export async function dropDeadProcesses(state: Queryable): Promise<void> {
  await state.query(`DELETE FROM teal.process WHERE seen_at < now() - interval '1 day'`);
}

/** The names of the traits that they do not agree on. */
export function differencesAmong(processes: readonly Pick<Process, 'traits'>[]): string[] {
  const names = new Set(processes.flatMap(({ traits }) => Object.keys(traits)));
  const valuesOf = (name: string): Set<string> =>
    new Set(processes.flatMap(({ traits }) => traits[name] ?? []));
  return [...names].filter((name) => valuesOf(name).size > 1).sort();
}
