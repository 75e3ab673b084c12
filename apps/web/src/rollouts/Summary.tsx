import { IconCheck } from '@tabler/icons-react';
import type { RolloutPlan, RolloutStatus } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { formatTime } from '../values/formatTime';
import { Backfill } from './Backfill';
import classes from './Rollouts.module.css';
import { standing } from './standing';

const STAGES = [
  { name: tAs('phase of a rollout')`Expand`, hint: t`Add what the new release needs` },
  { name: tAs('phase of a rollout')`Switch`, hint: t`Deploy green, then stop blue` },
  { name: tAs('phase of a rollout')`Contract`, hint: t`Remove what only blue needed` },
];
const STAGE_OF = { expanding: 0, expanded: 1, contracting: 2 } as Partial<Record<string, number>>;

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
    <section className={classes.summary} aria-label={t`This rollout`}>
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
                {name} {place < stage && <IconCheck size={14} aria-label={t`done`} />}
              </b>
              <span>{hint}</span>
            </li>
          ))}
        </ol>
      )}
      {step && (
        <div>
          <p>{t`Step ${plan.steps.indexOf(step) + 1} of ${plan.steps.length}: ${step.description}`}</p>
          {step.progress && <Backfill {...step.progress} finished={false} />}
        </div>
      )}
      {current?.error && <Notice tone="danger">{current.error}</Notice>}
      {current?.note && <Notice>{current.note}</Notice>}
      <Caveats title={t`Migrations`} items={plan.migrations} />
      <Caveats title={t`Finishing drops, with their data`} items={plan.destroys} />
      <Caveats title={t`While both run`} items={plan.exceptions} />
      <Caveats
        title={t`Left for the next rollout`}
        items={plan.deferred.map(({ migration, reason }) => `${migration}: ${reason}`)}
      />
      {(current ?? !mayRun) && (
        <p className={layout.muted}>
          {current && t`Started by ${current.startedBy}, ${formatTime('timestamptz', current.startedAt)}.`}{' '}
          {!mayRun && t`You may watch rollouts here, but not run them.`}
        </p>
      )}
    </section>
  );
}
