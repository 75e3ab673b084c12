import { type Queryable, TealError } from '@teal/platform';
import { pause } from './pause.js';

/** The two halves of the advisory lock's key: "teal" and "roll". */
const KEY = [0x7465616c, 0x726f6c6c];
/** Long enough for the server to notice that a killed runner's connection has gone. */
const PATIENCE_MS = 3000;

interface Holder {
  readonly pid: number;
  readonly role: string;
  readonly application: string;
}

export async function runnerAtWork(database: Queryable): Promise<Holder | undefined> {
  const [holder] = await database.query<Holder>(
    `SELECT pid, a.usename AS role, a.application_name AS application
     FROM pg_locks l JOIN pg_stat_activity a USING (pid)
     WHERE locktype = 'advisory' AND classid = $1 AND objid = $2 AND objsubid = 2 AND granted
       AND a.datname = current_database()`,
    KEY,
  );
  return holder;
}

export class RunnerBusy extends TealError {
  constructor(holder: Holder | undefined) {
    const who = holder ? ` ("${holder.application}", process ${holder.pid}, role ${holder.role})` : '';
    super('conflict', `Another runner is at work on this database${who}; wait for it, or stop it.`);
  }
}

/**
 * The lock lasts as long as the connection. It is polled for, because a statement that waited for it would hold a
 * snapshot, and the holder's concurrent index build would wait for that in turn.
 */
export async function takeRunnerLock(session: Queryable, signal: AbortSignal | undefined): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await pause(100, signal)) {
    const [row] = await session.query<{ taken: boolean }>(
      'SELECT pg_try_advisory_lock($1, $2) AS taken',
      KEY,
    );
    if (row?.taken) return;
  }
  throw new RunnerBusy(await runnerAtWork(session));
}
