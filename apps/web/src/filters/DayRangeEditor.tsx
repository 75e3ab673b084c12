import { Button, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import panel from '../page/panel.module.css';
import { instantToLocal } from '../values/localTime';
import { type EditorProps, valuesOf } from './conditions';

const LAST_DAY = '9998-12-31';

/** Both days are included, since the server reads a plain date as that whole day in the browser's zone. */
export function DayRangeEditor({ conditions, onChange, onDone }: EditorProps): ReactNode {
  const dayOf = (lookup: string): string =>
    /^\d{4}-\d\d-\d\d/.exec(instantToLocal(valuesOf(conditions, lookup)[0] ?? ''))?.[0] ?? '';
  const [from, setFrom] = useState(() => dayOf('gte'));
  const [to, setTo] = useState(() => dayOf('lte'));

  function apply(): void {
    const ends = [
      { lookup: 'gte', value: from },
      { lookup: 'lte', value: to },
    ];
    onChange(ends.filter(({ value }) => value !== ''));
    onDone();
  }

  return (
    <form className={panel.form} onSubmit={onSubmit(apply)}>
      <TextInput
        type="date"
        label="From"
        max={to || LAST_DAY}
        value={from}
        onChange={({ target }) => setFrom(target.value)}
      />
      <TextInput
        type="date"
        label="To"
        min={from}
        max={LAST_DAY}
        value={to}
        onChange={({ target }) => setTo(target.value)}
      />
      <Button type="submit">Apply</Button>
    </form>
  );
}
