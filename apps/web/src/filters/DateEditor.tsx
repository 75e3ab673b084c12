import { Button, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import type { EditorProps } from './conditions';
import { presetRanges, rangeConditions, rangeOf } from './dayRange';
import classes from './Filters.module.css';
import { Shortcuts } from './Shortcuts';

const LAST_DAY = '9998-12-31';

export function DateEditor(props: EditorProps): ReactNode {
  const { widget } = props.filter;
  const [range, setRange] = useState(() => rangeOf(widget, props.conditions));
  const [presets] = useState(() => presetRanges(new Date()));

  function apply(): void {
    props.onChange(rangeConditions(widget, range));
    props.onDone();
  }

  return (
    <>
      <Shortcuts
        {...props}
        shortcuts={presets.map((preset) => ({
          label: preset.label,
          conditions: rangeConditions(widget, preset),
        }))}
      />
      <form className={classes.form} onSubmit={onSubmit(apply)}>
        <TextInput
          type="date"
          label="From"
          max={range.to || LAST_DAY}
          value={range.from}
          onChange={({ target }) => setRange({ ...range, from: target.value })}
        />
        <TextInput
          type="date"
          label="To"
          min={range.from}
          max={LAST_DAY}
          value={range.to}
          onChange={({ target }) => setRange({ ...range, to: target.value })}
        />
        <Button type="submit">Apply</Button>
      </form>
    </>
  );
}
