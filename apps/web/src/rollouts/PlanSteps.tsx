import { Button, Loader } from '@mantine/core';
import { IconChevronRight, IconCircle, IconCircleCheckFilled, IconPlayerPause } from '@tabler/icons-react';
import type { RolloutStep } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import layout from '../page/layout.module.css';
import { Backfill } from './Backfill';
import classes from './Rollouts.module.css';

const PARTS: { title: string; phases: RolloutStep['phase'][] }[] = [
  { title: t`On start`, phases: ['expand', 'backfill', 'validate'] },
  { title: t`On finish, once blue has gone`, phases: ['check', 'contract'] },
  { title: t`On abort`, phases: ['abort'] },
];

const STOPS: Partial<Record<string, string>> = {
  'ACCESS EXCLUSIVE': t`stops reads and writes`,
  EXCLUSIVE: t`stops writes`,
  'SHARE ROW EXCLUSIVE': t`stops writes`,
  SHARE: t`stops writes`,
};

const PHASES: Record<RolloutStep['phase'], string> = {
  expand: tAs('phase of a rollout')`expand`,
  backfill: tAs('phase of a rollout')`backfill`,
  validate: tAs('phase of a rollout')`validate`,
  check: tAs('phase of a rollout')`check`,
  contract: tAs('phase of a rollout')`contract`,
  abort: tAs('phase of a rollout')`abort`,
};

function Mark({ state, working }: { state: RolloutStep['state']; working: boolean }): ReactNode {
  if (state === 'done')
    return <IconCircleCheckFilled size={16} className={classes.done} role="img" aria-label={t`Done`} />;
  if (state === 'waiting')
    return <IconCircle size={16} className={classes.waiting} role="img" aria-label={t`Waiting`} />;
  return working ? (
    <Loader size={16} role="img" aria-label={t`Running`} />
  ) : (
    <IconPlayerPause size={16} role="img" aria-label={t`Stopped`} />
  );
}

function Step({ step, working, open }: { step: RolloutStep; working: boolean; open: boolean }): ReactNode {
  const locks = step.statements.flatMap((statement) => statement.locks);
  return (
    <li>
      <details open={open}>
        <summary>
          <Mark state={step.state} working={working} />
          <span className={classes.phase}>{PHASES[step.phase]}</span>
          <span className={classes.description}>{step.description}</span>
          {locks.some(({ mode }) => STOPS[mode]) && <span className={classes.lock}>{t`Brief lock`}</span>}
          <IconChevronRight size={14} className={classes.chevron} aria-hidden />
        </summary>
        <div className={classes.detail}>
          <pre>{step.statements.map(({ sql }) => sql).join('\n')}</pre>
          {locks.map(({ table, mode }) => (
            <p key={`${table} ${mode}`} className={layout.muted}>
              {t`${mode} lock on ${table}`}: {STOPS[mode] ?? t`reads and writes go on`}
            </p>
          ))}
        </div>
      </details>
      {step.progress && <Backfill {...step.progress} finished={step.state === 'done'} />}
    </li>
  );
}

/** A data check during the start belongs with the steps around it, so the parts are cut where the start's phases end. */
function partsOf(steps: readonly RolloutStep[]): { title: string; steps: RolloutStep[] }[] {
  const ends = PARTS.map(({ phases }) => steps.findLastIndex(({ phase }) => phases.includes(phase)) + 1);
  return PARTS.map(({ title }, place) => ({
    title,
    steps: steps.slice(Math.max(0, ...ends.slice(0, place)), ends[place]),
  })).filter((part) => part.steps.length > 0);
}

export function PlanSteps({
  steps,
  working,
}: {
  steps: readonly RolloutStep[];
  working: boolean;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <section className={classes.section} aria-label={t`Plan`}>
      <div className={classes.spread}>
        <h2 className={layout.heading}>{t`Plan`}</h2>
        {steps.length > 0 && (
          <Button variant="subtle" size="compact-sm" onClick={() => setOpen(!open)}>
            {open ? t`Hide SQL and locks` : t`Show SQL and locks`}
          </Button>
        )}
      </div>
      {steps.length === 0 && (
        <p className={layout.muted}>{t`These migrations change nothing in the database.`}</p>
      )}
      {partsOf(steps).map((part) => (
        <div key={part.title} className={classes.group}>
          <header>
            <h3>{part.title}</h3>
            <span className={layout.muted}>
              {t`${part.steps.filter(({ state }) => state === 'done').length} of ${part.steps.length} done`}
            </span>
          </header>
          <ol className={classes.steps}>
            {part.steps.map((step, place) => (
              <Step key={place} step={step} working={working} open={open} />
            ))}
          </ol>
        </div>
      ))}
    </section>
  );
}
