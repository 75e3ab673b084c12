import { IconCheck } from '@tabler/icons-react';
import type { RolloutPlan, RolloutStatus } from '@teal/contracts';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { formatTime } from '../values/formatTime';
import { Backfill } from './Backfill';
import classes from './Rollouts.module.css';
import { inTheWay, namesOf } from './wording';

const STAGES = [
  { name: 'Expand', hint: 'Add what the new release needs' },
  { name: 'Switch', hint: 'Deploy green, then stop blue' },
  { name: 'Contract', hint: 'Remove what only blue needed' },
];
const STAGE_OF = { expanding: 0, expanded: 1, contracting: 2 } as Partial<Record<string, number>>;

/** Where things stand, and what to do next. */
function standing({ current, instances }: RolloutStatus): [title: string, advice: string] {
  if (!current)
    return [
      'Ready to start',
      'Starting adds what the new release needs. The running release goes on working, and nothing is dropped.',
    ];
  const working = current.running || current.requested !== null;
  if (current.state === 'aborting' || current.requested === 'abort')
    return working
      ? ['Aborting', "Going back to blue's schema. The rows that green wrote are kept."]
      : ['The abort has stopped', 'Resume it to go on from the last step that was done.'];
  if (current.state === 'expanding')
    return working
      ? ['Expanding', 'Blue goes on working. Do not deploy green yet.']
      : ['Expanding has stopped', 'Resume it to go on from the last step that was done, or abort it.'];
  if (current.state === 'contracting')
    return working
      ? ['Contracting', 'Green goes on working. Blue can no longer start.']
      : [
          'Contracting has stopped',
          'It cannot go back from here. Resume it to go on from the last step that was done.',
        ];
  if (current.requested === 'finish')
    return ['Finishing', 'Once blue has gone and the data is checked, the schema contracts.'];
  const blue = inTheWay(instances, 'blue');
  const green = instances.some(({ side, live }) => live && (side === 'green' || side === 'both'));
  if (blue.length === 0)
    return [
      'Both releases can run',
      green
        ? 'Blue has stopped and green is running, so the rollout can be finished.'
        : 'Deploy green, move the traffic to it, and finish.',
    ];
  return [
    'Both releases can run',
    `${green ? 'Move the traffic to green' : 'Deploy green, move the traffic to it'}, stop ${namesOf(blue)}, and finish.`,
  ];
}

function Caveats({ title, items }: { title: string; items: readonly string[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <div className={classes.caveats}>
      <h3>{title}</h3>
      <ul>
        {items.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
    </div>
  );
}

export function Summary({
  status,
  plan,
  mayRun,
}: {
  status: RolloutStatus;
  plan: RolloutPlan;
  mayRun: boolean;
}): ReactNode {
  const { current } = status;
  const [title, advice] = standing(status);
  const stage = STAGE_OF[current?.state ?? ''] ?? -1;
  const step = plan.steps.find(({ state }) => state === 'begun');
  return (
    <section className={classes.summary} aria-label="This rollout">
      <div role="status">
        <h2 className={classes.standing}>{title}</h2>
        <p>{advice}</p>
      </div>
      {current?.state !== 'aborting' && (
        <ol className={classes.stages}>
          {STAGES.map(({ name, hint }, place) => (
            <li
              key={name}
              data-done={place < stage || undefined}
              aria-current={place === stage ? 'step' : undefined}
            >
              <b>
                {name} {place < stage && <IconCheck size={14} aria-label="done" />}
              </b>
              <span>{hint}</span>
            </li>
          ))}
        </ol>
      )}
      {step && (
        <div>
          <p>
            Step {plan.steps.indexOf(step) + 1} of {plan.steps.length}: {step.description}
          </p>
          {step.progress && <Backfill {...step.progress} finished={false} />}
        </div>
      )}
      {current?.error && <Notice tone="danger">{current.error}</Notice>}
      {current?.note && <Notice>{current.note}</Notice>}
      <Caveats title="Migrations" items={plan.migrations} />
      <Caveats title="Finishing drops, with their data" items={plan.destroys} />
      <Caveats title="While both run" items={plan.exceptions} />
      <Caveats
        title="Left for the next rollout"
        items={plan.deferred.map(({ migration, reason }) => `${migration}: ${reason}`)}
      />
      {(current ?? !mayRun) && (
        <p className={layout.muted}>
          {current && `Started by ${current.startedBy}, ${formatTime('timestamptz', current.startedAt)}. `}
          {!mayRun && 'You may watch rollouts here, but not run them.'}
        </p>
      )}
    </section>
  );
}
