import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './Import.module.css';

const STEPS = ['file', 'columns', 'dryRun', 'import'] as const;

export type Step = (typeof STEPS)[number];

const LABELS: Record<Step, string> = {
  file: t`File`,
  columns: t`Columns`,
  dryRun: t`Dry run`,
  import: t`Import`,
};

/** Where an import stands. `hrefs` are for the steps that one can go to. */
export function Steps({
  current,
  hrefs = {},
}: {
  current: Step;
  hrefs?: Partial<Record<Step, string>>;
}): ReactNode {
  return (
    <ol className={classes.steps} aria-label={t`Steps`}>
      {STEPS.map((step, place) => (
        <li
          key={step}
          aria-current={step === current ? 'step' : undefined}
          data-past={place < STEPS.indexOf(current) || undefined}
        >
          {step !== current && hrefs[step] ? <a href={hrefs[step]}>{LABELS[step]}</a> : LABELS[step]}
        </li>
      ))}
    </ol>
  );
}
