import { openRollout, readApplied } from '@teal/rollouts';
import {
  describeConflicts,
  describeHistoryProblems,
  describePlan,
  findDrift,
  findMigration,
  planAlone,
  planPending,
  replay,
  splitByApplied,
} from '@teal/schema';
import { openEngine } from '../../workspace/open-engine.js';
import { type SourceOptions, Workspace } from '../../workspace/workspace.js';

export interface ReportOptions extends SourceOptions {
  readonly json?: boolean;
}

export interface ListOptions extends ReportOptions {
  readonly check?: boolean;
}

const MARKS = { applied: '[x]', 'rolling-out': '[~]', pending: '[ ]' } as const;

export function list(options: ListOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const files = await workspace.migrations();
    const { state: db } = await openEngine(workspace, { readOnly: true });
    const [applied, open] = [await readApplied(db), await openRollout(db)];
    const history = describeHistoryProblems(files, applied);
    const problems = [...history, ...describeConflicts(files)];
    // Mid-rollout the database is neither release's, and an edited file no longer says what was run.
    const drift =
      open || history.length > 0 ? null : await findDrift(db, replay(splitByApplied(files, applied).done));
    const migrations = files.map(({ id, dependencies }) => {
      const appliedAt = applied.find((each) => each.id === id)?.appliedAt ?? null;
      const state: keyof typeof MARKS = open?.migrations.includes(id)
        ? 'rolling-out'
        : appliedAt
          ? 'applied'
          : 'pending';
      return { id, state, appliedAt, dependencies };
    });
    if (options.check && problems.length + (drift?.length ?? 0) > 0) process.exitCode = 1;
    if (options.json) return console.log(JSON.stringify({ migrations, problems, drift }, null, 2));
    if (files.length === 0) console.log('There are no migrations; "teal migration make" writes the first.');
    for (const { id, state } of migrations)
      console.log(`${MARKS[state]} ${id}${state === 'rolling-out' ? ' (rolling out)' : ''}`);
    for (const problem of problems) console.log(problem);
    if (drift?.length)
      console.log(
        [
          'The database has drifted from the applied migrations:',
          ...drift.map(({ message }) => `  ${message}`),
        ].join('\n'),
      );
  });
}

export function sql(name: string | undefined, options: ReportOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const migrations = await workspace.migrations();
    const named = name === undefined ? undefined : findMigration(migrations, name);
    const { state: db } = await openEngine(workspace, { readOnly: true });
    const [applied, open] = [await readApplied(db), await openRollout(db)];
    const isApplied = (id: string): boolean => applied.some((each) => each.id === id);
    const isNext = named && !open && !isApplied(named.id) && named.dependencies.every(isApplied);
    const plan =
      named && !isNext
        ? await planAlone(db, migrations, named)
        : (open?.plan ?? (await planPending(db, migrations, applied, { upTo: named?.id })));
    if (options.json) return console.log(JSON.stringify(plan, null, 2));
    if (named && !isNext)
      console.log(
        '-- This migration is not next, so its plan leaves out what only the database knows, such as partitions.',
      );
    console.log(describePlan(plan));
  });
}
