import { Button } from '@mantine/core';
import { t, tAs } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import panel from '../page/panel.module.css';
import { isoDate, localDate } from '../values/localDate';
import { instantToLocal } from '../values/localTime';
import { type EditorProps, valuesOf } from './conditions';
import { DayInput } from './DayInput';

const LAST_DAY = '9998-12-31';

/** Both days are included, since the server reads a plain date as that whole day in the reader's zone. */
export function DayRangeEditor({ conditions, onChange, onDone }: EditorProps): ReactNode {
  const dayOf = (lookup: string): string =>
    /^\d{4}-\d\d-\d\d/.exec(instantToLocal(valuesOf(conditions, lookup)[0] ?? ''))?.[0] ?? '';
  const [from, setFrom] = useState(() => localDate(dayOf('gte')));
  const [to, setTo] = useState(() => localDate(dayOf('lte')));

  function apply(): void {
    const ends = [
      { lookup: 'gte', value: isoDate(from).trim() },
      { lookup: 'lte', value: isoDate(to).trim() },
    ];
    onChange(ends.filter(({ value }) => value !== ''));
    onDone();
  }

  return (
    <form className={panel.form} onSubmit={onSubmit(apply)}>
      <DayInput
        label={tAs('the first day of a range')`From`}
        max={to || LAST_DAY}
        value={from}
        onChange={setFrom}
      />
      <DayInput
        label={tAs('the last day of a range')`To`}
        min={from}
        max={LAST_DAY}
        value={to}
        onChange={setTo}
      />
      <Button type="submit">{t`Apply`}</Button>
    </form>
  );
}
