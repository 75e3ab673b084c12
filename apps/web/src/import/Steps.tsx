import type { ReactNode } from 'react';
import classes from './Import.module.css';

const STEPS = ['File', 'Columns', 'Dry run', 'Import'] as const;

export type Step = (typeof STEPS)[number];

/** Where an import stands. `hrefs` are for the steps that one can go to. */
export function Steps({
  current,
  hrefs = {},
}: {
  current: Step;
  hrefs?: Partial<Record<Step, string>>;
}): ReactNode {
  return (
    <ol className={classes.steps} aria-label="Steps">
      {STEPS.map((step, place) => (
        <li
          key={step}
          aria-current={step === current ? 'step' : undefined}
          data-past={place < STEPS.indexOf(current) || undefined}
        >
          {step !== current && hrefs[step] ? <a href={hrefs[step]}>{step}</a> : step}
        </li>
      ))}
    </ol>
  );
}
