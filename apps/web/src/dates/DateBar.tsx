import { IconCalendar, IconChevronRight } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { Fragment, type ReactNode } from 'react';
import type { List } from '../list/useList';
import classes from './DateBar.module.css';
import { type Period, periodLabel, trailTo, withPeriod } from './periods';
import { useDates } from './useDates';

interface Props {
  modelKey: string;
  path: string;
  label: string;
  list: List;
}

export function DateBar({ modelKey, path, label, list }: Props): ReactNode {
  const { data, error } = useDates(modelKey, list.painted);
  const trail = trailTo(data?.within ?? {});
  const choices = data?.within.day === undefined ? (data?.choices ?? []) : [];
  const hrefOf = (period: Period): string => list.hrefFor(withPeriod(list.query, path, period));
  return (
    <nav className={classes.bar} aria-label={t`Dates: ${label}`}>
      <span className={classes.field}>
        <IconCalendar size={14} aria-hidden />
        {label}
      </span>
      {trail.map((period, index) => (
        <Fragment key={index}>
          {index > 0 && <IconChevronRight size={12} aria-hidden />}
          <a className={classes.period} href={hrefOf(period)} aria-current={index === trail.length - 1}>
            {periodLabel(period)}
          </a>
        </Fragment>
      ))}
      {choices.length > 0 && (
        <div className={classes.choices}>
          {choices.map((period) => (
            <a key={periodLabel(period)} className={classes.period} href={hrefOf(period)}>
              {periodLabel(period)}
            </a>
          ))}
        </div>
      )}
      {data?.timedOut && <span className={classes.note}>{t`Some of these may have no rows`}</span>}
      {error && <span className={classes.note}>{t`The dates could not be loaded`}</span>}
    </nav>
  );
}
