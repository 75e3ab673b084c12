import type {
  ReleaseInstance,
  RolloutDetail,
  RolloutLoss,
  RolloutPlan,
  RolloutStatus,
  RolloutStep,
} from '@teal/contracts';
import { describeInstance } from '@teal/rollouts';
import { count } from '../../workspace/open-engine.js';

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${line}`)];
}

function footnotes({ exceptions, destroys, deferred }: RolloutPlan): string[] {
  return [
    ...section('While both releases run:', exceptions),
    ...section('Finishing drops, with their data:', destroys),
    ...section(
      'Waiting for the next rollout:',
      deferred.map(({ migration, reason }) => `${migration}: ${reason}`),
    ),
  ];
}

function describeStep({ state, phase, description, progress }: RolloutStep): string {
  const rows = progress
    ? ` (${count(progress.done)} of ${state === 'done' ? '' : 'about '}${count(progress.total)} rows)`
    : '';
  return `${state.padEnd(7)} ${phase.padEnd(8)} ${description}${rows}`;
}

function describeRunning(instance: ReleaseInstance): string {
  const silent = instance.live ? '' : `, silent since ${instance.lastSeenAt.slice(11, 19)} UTC`;
  return `${instance.side.padEnd(7)} ${describeInstance(instance)}${silent}`;
}

function describeLoss({ table, column, rows }: RolloutLoss): string {
  const unit = column === null ? 'row' : 'value';
  return `${table}${column === null ? '' : `.${column}`}: ${count(rows)} ${unit}${rows === 1 ? '' : 's'}`;
}

export function describeOutcome({ state, migrations, plan, losses }: RolloutDetail): string {
  const names = migrations.join(', ');
  if (state === 'aborted') {
    const lost = section('Dropped, as only green had them:', losses.map(describeLoss));
    return [`Aborted the rollout of ${names}.`, ...lost].join('\n');
  }
  if (state === 'finished')
    return [
      `Finished the rollout of ${names}.`,
      ...footnotes({ ...plan, exceptions: [], destroys: [] }),
    ].join('\n');
  return [
    `Expanded for ${names}: both releases work now.`,
    ...footnotes(plan),
    'Deploy green, stop blue, then run "teal rollout finish".',
  ].join('\n');
}

function describeOpen({
  id,
  migrations,
  state,
  startedBy,
  startedAt,
  running,
  note,
  error,
  plan,
}: RolloutDetail): string[] {
  const resume = { expanding: 'start', contracting: 'finish', aborting: 'abort' }[state as string];
  return [
    `Rollout ${id} of ${migrations.join(', ')} is ${state}; ${startedBy} started it at ${startedAt.slice(0, 19)}Z.`,
    ...(resume && !running ? [`No runner is at work; "teal rollout ${resume}" resumes it.`] : []),
    ...(note ? [note] : []),
    ...(error ? [`The last attempt stopped: ${error}`] : []),
    ...section('Steps:', plan.steps.map(describeStep)),
    ...footnotes(plan),
  ];
}

export function describeStatus({
  current,
  pending,
  problem,
  instances,
  history: [last],
}: RolloutStatus): string {
  const idle = (): string[] => [
    `No rollout is open.${last ? ` The last, of ${last.migrations.join(', ')}, was ${last.state}.` : ''}`,
    problem ?? (pending ? `Pending: ${pending.migrations.join(', ')}.` : 'No migration is pending.'),
    ...(pending ? [...section('Steps:', pending.steps.map(describeStep)), ...footnotes(pending)] : []),
  ];
  return [
    ...(current ? describeOpen(current) : idle()),
    ...section('Running:', instances.map(describeRunning)),
  ].join('\n');
}
