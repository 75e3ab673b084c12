import { IconAlertTriangle } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import type { PartPlace } from './Part';
import classes from './Parts.module.css';

const FAILED = t`A custom component failed.`;

/** Marks the place of a component that threw or did not load. The console has the whole error. */
export function Failure({
  error,
  place,
  retry,
}: {
  error: unknown;
  place: PartPlace;
  retry: () => void;
}): ReactNode {
  const cause = error instanceof Error ? error.message : String(error);
  // A column has a hundred of these.
  if (place === 'cell') {
    return (
      <span className={classes.mark} role="img" aria-label={FAILED} title={`${FAILED} ${cause}`}>
        <IconAlertTriangle size={14} aria-hidden />
      </span>
    );
  }
  return (
    <div className={classes.failure} role="alert" title={cause}>
      <IconAlertTriangle size={14} aria-hidden />
      {FAILED}
      <button type="button" onClick={retry}>{t`Try again`}</button>
    </div>
  );
}
