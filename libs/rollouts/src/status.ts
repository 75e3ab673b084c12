import type { RolloutDetail, RolloutPlan, RolloutStatus, RolloutStep } from '@teal/contracts';
import { TealError } from '@teal/platform';
import { type Plan, type Step, stepSql } from '@teal/schema';
import type { Engine } from './engine.js';
import { digestOf, planChange } from './phases/start.js';
import { type Change, notYetGone, readInstances } from './presence/instances.js';
import { hasRecords } from './records/applied.js';
import { endedRollouts, openRollout, type Rollout } from './records/rollout.js';
import { type StepRecord, stepRecords } from './records/steps.js';
import { runnerAtWork } from './runner/runner-lock.js';

const HISTORY = 10;

function showStep(step: Step, record: StepRecord | undefined, note: string | null): RolloutStep {
  const locks = step.locks.map(({ table, mode }) => ({ table: `${table.schema}.${table.name}`, mode }));
  const begun = record !== undefined && !record.done;
  return {
    phase: step.phase === 'verify' ? 'check' : step.phase,
    description: step.description,
    // A step is one transaction, which holds its locks to the end.
    statements: [
      {
        sql: stepSql(step)
          .map((sql) => sql.replace(/;?\s*$/, ';'))
          .join('\n'),
        locks,
      },
    ],
    state: begun ? 'begun' : record ? 'done' : 'waiting',
    progress: record?.progress ? { done: record.progress.done, total: record.progress.total } : null,
    note: begun ? note : null,
  };
}

function showPlan(
  plan: Plan,
  steps: readonly Step[],
  records: ReadonlyMap<string, StepRecord> = new Map(),
  note: string | null = null,
): RolloutPlan {
  const dropped = plan.destroys.map(({ table, column }) =>
    column === undefined ? `${table.schema}.${table.name}` : `${table.schema}.${table.name}.${column}`,
  );
  return {
    digest: digestOf(plan),
    migrations: plan.migrations.map(({ id }) => id),
    deferred: plan.waiting.map(({ id, reason }) => ({ migration: id, reason })),
    exceptions: [...plan.exceptions],
    destroys: dropped,
    steps: steps.map((step) => showStep(step, records.get(step.id), note)),
  };
}

export async function showRollout({ state }: Engine, rollout: Rollout): Promise<RolloutDetail> {
  const { id, plan, migrations, startedAt, startedBy, endedAt, losses, request, note, error } = rollout;
  const records = await stepRecords(state, id);
  const back = rollout.state === 'aborting' || rollout.state === 'aborted';
  const undone = plan.abort.filter(({ undoes }) => undoes === undefined || records.has(undoes));
  return {
    ...{ id, state: rollout.state, migrations, startedAt, startedBy, endedAt, losses, note, error },
    plan: showPlan(plan, [...plan.start, ...(back ? undone : plan.finish)], records, note),
    running: endedAt === null && (await runnerAtWork(state)) !== undefined,
    requested: request?.action ?? null,
  };
}

async function nextChange(engine: Engine): Promise<{ change?: Change; problem: string | null }> {
  try {
    const change = await planChange(engine);
    return { change: change.plan.migrations.length > 0 ? change : undefined, problem: null };
  } catch (error) {
    if (error instanceof TealError) return { problem: error.message };
    throw error;
  }
}

/** Only reads. */
export async function rolloutStatus(engine: Engine): Promise<RolloutStatus> {
  const { state, settings } = engine;
  const open = await openRollout(state);
  const { change, problem } = open ? { change: open, problem: null } : await nextChange(engine);
  const instances = notYetGone(await readInstances(state, settings, change), settings);
  const ended = (await hasRecords(state)) ? await endedRollouts(state, HISTORY) : [];
  return {
    current: open ? await showRollout(engine, open) : null,
    pending: change && !open ? showPlan(change.plan, [...change.plan.start, ...change.plan.finish]) : null,
    problem,
    instances: instances.map(({ release, side, source, description, live, connections, lastSeenAt }) => ({
      ...{ release, side, source, description, live, connections, lastSeenAt },
    })),
    history: ended.filter(({ id }) => id !== open?.id),
  };
}
