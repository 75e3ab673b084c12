import { ActionIcon, Button, Input } from '@mantine/core';
import { IconCalendar } from '@tabler/icons-react';
import { type ReactNode, useRef } from 'react';
import { isSkippedTime, localClock, localDay, zoneName } from '../values/localTime';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

export function DateWidget({ shape, entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  const calendar = useRef<HTMLInputElement>(null);
  const value = typeof entry === 'string' ? entry : '';
  const hasTime = shape.widget !== 'date';
  const day = /^\d{4}-\d\d-\d\d/.exec(value)?.[0] ?? '';
  const format = hasTime ? 'YYYY-MM-DD HH:MM:SS' : 'YYYY-MM-DD';

  function pickDay(picked: string): void {
    const time = /\d\d?:\d\d[\d:.]*/.exec(value)?.[0] ?? '00:00:00';
    onChange(hasTime && picked ? `${picked} ${time}` : picked);
  }

  function pickNow(): void {
    const now = new Date();
    onChange(hasTime ? `${localDay(now)} ${localClock(now)}` : localDay(now));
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
        rightSection={
          <>
            <input
              ref={calendar}
              type="date"
              className={classes.calendar}
              value={day}
              onChange={({ target }) => pickDay(target.value)}
            />
            <ActionIcon
              size="sm"
              aria-label="Open the calendar"
              onClick={() => calendar.current?.showPicker()}
            >
              <IconCalendar size={16} />
            </ActionIcon>
          </>
        }
      />
      <Button className={classes.now} variant="subtle" size="compact-sm" c="var(--accent)" onClick={pickNow}>
        {hasTime ? 'Now' : 'Today'}
      </Button>
      {hasTime && (
        <span className={classes.hint}>{shape.widget === 'timestamptz' ? zoneName() : 'No time zone'}</span>
      )}
      {shape.widget === 'timestamptz' && isSkippedTime(value) && (
        <span className={classes.fault} role="status">
          The clocks skip this time on that day.
        </span>
      )}
    </div>
  );
}
