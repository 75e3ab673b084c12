import { ActionIcon } from '@mantine/core';
import { IconCalendar } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { type ReactNode, useRef } from 'react';
import { isoDate, localDate } from '../values/localDate';
import classes from './Widgets.module.css';

/** For the end of an input that holds `text`. The day that is picked is in the locale's form too. */
export function CalendarButton({ text, onPick }: { text: string; onPick: (day: string) => void }): ReactNode {
  const calendar = useRef<HTMLInputElement>(null);
  return (
    <>
      <input
        ref={calendar}
        type="date"
        className={classes.calendar}
        value={/^\d{4}-\d\d-\d\d/.exec(isoDate(text))?.[0] ?? ''}
        onChange={({ target }) => onPick(localDate(target.value))}
      />
      <ActionIcon size="sm" aria-label={t`Open the calendar`} onClick={() => calendar.current?.showPicker()}>
        <IconCalendar size={16} />
      </ActionIcon>
    </>
  );
}
