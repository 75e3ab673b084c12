import { Button, Input } from '@mantine/core';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { datePattern, isoDate, localDate } from '../values/localDate';
import { isSkippedTime, localClock, localDay, zoneName } from '../values/localTime';
import { CalendarButton } from './CalendarButton';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

export function DateWidget({ shape, entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  const value = typeof entry === 'string' ? entry : '';
  const hasTime = shape.widget !== 'date';
  const format = hasTime ? `${datePattern()} ${tAs('a pattern for times')`HH:MM:SS`}` : datePattern();

  function pickDay(picked: string): void {
    const time = /\d\d?:\d\d[\d:.]*/.exec(isoDate(value))?.[0] ?? '00:00:00';
    onChange(hasTime && picked ? `${picked} ${time}` : picked);
  }

  function pickNow(): void {
    const now = new Date();
    onChange(localDate(hasTime ? `${localDay(now)} ${localClock(now)}` : localDay(now)));
  }

  return (
    <div className={classes.line}>
      <Input
        {...input}
        className={classes.short}
        mod={{ day: !hasTime }}
        autoComplete="off"
        placeholder={placeholder || format}
        title={format}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        rightSectionPointerEvents="auto"
        rightSection={<CalendarButton text={value} onPick={pickDay} />}
      />
      <Button className={classes.now} variant="subtle" size="compact-sm" c="var(--accent)" onClick={pickNow}>
        {hasTime ? t`Now` : t`Today`}
      </Button>
      {hasTime && (
        <span className={classes.hint}>{shape.widget === 'timestamptz' ? zoneName() : t`No time zone`}</span>
      )}
      {shape.widget === 'timestamptz' && isSkippedTime(isoDate(value)) && (
        <span className={classes.fault} role="status">{t`The clocks skip this time on that day.`}</span>
      )}
    </div>
  );
}
