import { connectDatabase, type Connection, type Database, type Session, TealError } from '@teal/platform';
import { connectEngine, finishRollout, openRollout, readApplied, startRollout } from '@teal/rollouts';
import {
  type AppliedMigration,
  type Migration,
  type Plan,
  planPending,
  type SchemaState,
} from '@teal/schema';
import { createAll } from './copy/create-all.js';
import { readStructure } from './copy/definitions.js';
import { copyRealRows } from './copy/real-rows.js';
import { advanceSequences, generateRows } from './rows/generate-rows.js';
import { shapesOfDatabase, shapesOfRelease } from './rows/shape.js';
import { withScratchDatabase } from './scratch.js';
import { judgeRuns, type Outcome, type Run, type Stage } from './verdicts.js';
import { runWorkload } from './workload.js';

export interface RehearsalOptions {
  /** The real database, which is only read. */
  readonly source: Database;
  /** A server on which a database may be created. It is not asked for when nothing is pending. */
  readonly scratchServer: () => Promise<Connection>;
  readonly migrations: readonly Migration[];
  /** What the project's entities are now, which shows a change that no migration has yet. */
  readonly entities?: SchemaState;
  /** Copies this many rows of each table, with the rows that they refer to, in place of generated ones. */
  readonly realRows?: number;
  readonly progress?: (doing: string) => void;
}

export interface Rehearsal {
  readonly passed: boolean;
  readonly migrations: string[];
  /** Why the rollout itself stopped. */
  readonly error: string | null;
  readonly statements: Outcome[];
  /** Where the copy differs from the real database, and the plan's exceptions. */
  readonly notes: string[];
}

const NO_LIMIT = { poolSize: 1, statementTimeoutMs: 0 };

const major = async (database: Database): Promise<string | undefined> =>
  (
    await database.query<{ major: string }>(
      `SELECT (current_setting('server_version_num')::int / 10000)::text AS major`,
    )
  )[0]?.major;

/** Reads from one snapshot, with every name qualified. */
function readSource<T>(source: Database, work: (session: Session) => Promise<T>): Promise<T> {
  return source.read(async (session) => {
    await session.query(`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL search_path = ''`);
    return work(session);
  });
}

async function copy(
  { source, realRows }: RehearsalOptions,
  scratch: Database,
  plan: Plan,
): Promise<string[]> {
  const [structure, real] = await readSource(
    source,
    async (session) => [await readStructure(session), await shapesOfDatabase(session)] as const,
  );
  const notes = await createAll(scratch, structure.beforeRows);
  await scratch.write(async (session) => {
    const copied = new Set((await shapesOfDatabase(session)).map(({ sql }) => sql));
    const tables = real.filter(({ sql }) => copied.has(sql));
    if (realRows === undefined) notes.push(...(await generateRows(session, tables, plan)));
    else await readSource(source, (reader) => copyRealRows(reader, session, tables, realRows));
    await advanceSequences(session, tables);
  });
  notes.push(...(await createAll(scratch, structure.afterRows)));
  const [theirs, ours] = [await major(source), await major(scratch)];
  if (theirs !== ours)
    notes.push(
      `The rehearsal ran on PostgreSQL ${ours}, and the database is on ${theirs}; --scratch names another server.`,
    );
  return notes;
}

async function perform(
  { migrations, entities, progress }: RehearsalOptions,
  connection: Connection,
  scratch: Database,
  { plan, applied }: { plan: Plan; applied: readonly AppliedMigration[] },
): Promise<Pick<Rehearsal, 'error' | 'statements'>> {
  // With migrations left for a later rollout, the entities are ahead of this one's green.
  const green = entities && plan.waiting.length === 0 ? entities : plan.green;
  const shapes = {
    blue: shapesOfRelease(plan.blue, plan.defaultSchema),
    green: shapesOfRelease(green, plan.defaultSchema),
  };
  const runs: Run[] = [];
  const run = async (release: Run['release'], stage: Stage): Promise<void> => {
    const other = shapes[release === 'blue' ? 'green' : 'blue'];
    runs.push({
      release,
      stage,
      trials: await scratch.write((session) => runWorkload(session, shapes[release], other)),
    });
  };

  const settings = { quietPeriodMs: 0, rowsPerSecond: 0, maxReplicaLagMs: 0 };
  const engine = await connectEngine(connection, { migrations: () => Promise.resolve(migrations), settings });
  try {
    await run('blue', 'before');
    progress?.('Expanding, and running both releases');
    // Planned again here: the real plan names roles that this server may not have.
    await startRollout(engine, { plan: (database) => planPending(database, migrations, applied) });
    await run('blue', 'expand');
    await run('green', 'expand');
    progress?.('Contracting, and running green');
    await finishRollout(engine, { force: true });
    await run('green', 'contract');
    return { error: null, statements: judgeRuns(runs) };
  } catch (error) {
    if (!(error instanceof TealError)) throw error;
    return { error: error.message, statements: judgeRuns(runs) };
  } finally {
    await engine.close();
  }
}

/** Runs the next rollout on a copy, with each release's statements at each point where it would be running. */
export async function rehearse(options: RehearsalOptions): Promise<Rehearsal> {
  const { source, migrations, progress } = options;
  if (await openRollout(source))
    throw new TealError(
      'conflict',
      'A rollout is open, so the database is between two schemas; rehearse once it is finished or aborted.',
    );
  const applied = await readApplied(source);
  const plan = await planPending(source, migrations, applied);
  const ids = plan.migrations.map(({ id }) => id);
  if (ids.length === 0) return { passed: true, migrations: [], error: null, statements: [], notes: [] };

  const [path] = await source.read((session) =>
    session.query<{ schemas: string[] }>('SELECT to_json(current_schemas(false)) AS schemas'),
  );
  return withScratchDatabase(await options.scratchServer(), path?.schemas ?? [], async (connection) => {
    const scratch = await connectDatabase(connection, NO_LIMIT);
    try {
      progress?.(`Copying the structure, with ${options.realRows === undefined ? 'generated' : 'real'} rows`);
      const notes = await copy(options, scratch, plan);
      const { error, statements } = await perform(options, connection, scratch, { plan, applied });
      notes.push(
        ...plan.exceptions,
        ...plan.waiting.map(({ id, reason }) => `${id} waits for the next rollout: ${reason}`),
      );
      const passed = error === null && statements.every(({ result }) => result !== 'failed');
      return { passed, migrations: ids, error, statements, notes };
    } finally {
      await scratch.close();
    }
  });
}
