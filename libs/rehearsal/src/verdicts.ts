import { SQL_STATE } from '@teal/platform';
import { blamesValues } from './rows/row-maker.js';
import type { Action, Trial } from './workload.js';

export type Stage = 'before' | 'expand' | 'contract';

export interface Run {
  readonly release: 'blue' | 'green';
  /** The phase that it followed. Blue also runs `before`, to learn what fails without any migration. */
  readonly stage: Stage;
  readonly trials: readonly Trial[];
}

export interface Outcome {
  readonly release: Run['release'];
  readonly after: Exclude<Stage, 'before'>;
  readonly table: string;
  readonly action: Action;
  /** `untested`: it failed, but not for the migrations' sake. */
  readonly result: 'passed' | 'failed' | 'untested';
  readonly sql: string;
  readonly error: string | null;
}

function resultOf(run: Run, trial: Trial, runs: readonly Run[]): Outcome['result'] {
  const { error, table, action } = trial;
  if (!error) return 'passed';
  const sameIn = (others: readonly Run[]): Trial[] =>
    others.flatMap(({ trials }) =>
      trials.filter((other) => other.table.sql === table.sql && other.action === action),
    );
  const [before] = sameIn(runs.filter(({ stage }) => stage === 'before'));
  if (before?.error?.message === error.message) return 'untested';
  if (sameIn(runs.filter(({ release }) => release === run.release)).some((other) => !other.error))
    return 'failed';
  if (!blamesValues(error) && error.code !== SQL_STATE.foreignKey) return 'failed';
  // A release's own code keeps to the constraints that it declares, where made-up values may not.
  const declared = run.trials.some((other) => other.table.constraints.includes(error.constraint ?? ''));
  return before && !before.error && !declared ? 'failed' : 'untested';
}

export function judgeRuns(runs: readonly Run[]): Outcome[] {
  return runs.flatMap((run) => {
    const { release, stage } = run;
    if (stage === 'before') return [];
    return run.trials.map((trial) => ({
      release,
      after: stage,
      table: trial.table.label,
      action: trial.action,
      result: resultOf(run, trial, runs),
      sql: trial.sql,
      error: trial.error?.message ?? null,
    }));
  });
}
