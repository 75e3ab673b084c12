import type { Overview } from '@teal/contracts';
import { formatNumber, plural } from '@teal/i18n';
import type { ReactNode } from 'react';
import { formatTime } from '../values/formatTime';
import classes from './HomePage.module.css';

const [BAR, STEP, HEIGHT] = [3, 4, 28];

export function TrendChart({ trend: { label, days } }: { trend: NonNullable<Overview['trend']> }): ReactNode {
  const total = days.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return null;
  const most = Math.max(...days.map(({ count }) => count));
  const summary = plural(
    days.length,
    '{0}: {1} in the last {n} day',
    '{0}: {1} in the last {n} days',
    label,
    formatNumber(total),
  );
  return (
    <svg className={classes.trend} role="img" aria-label={summary} width={days.length * STEP} height={HEIGHT}>
      {days.map(({ day, count }, place) => {
        const height = count === 0 ? 1 : Math.max(3, Math.round((HEIGHT * count) / most));
        return (
          <g key={day} data-empty={count === 0 || undefined}>
            <title>{`${formatTime('date', day)}: ${formatNumber(count)}\n${summary}`}</title>
            <rect x={place * STEP} width={STEP} height={HEIGHT} fill="transparent" />
            <rect x={place * STEP} y={HEIGHT - height} width={BAR} height={height} rx={1} />
          </g>
        );
      })}
    </svg>
  );
}
