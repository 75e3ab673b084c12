import { Button, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import panel from '../page/panel.module.css';
import { type EditorProps, valuesOf } from './conditions';

interface Props extends EditorProps {
  inputs: readonly { lookup: string; label: string }[];
}

/** One text input for each lookup. */
export function TypedEditor({ inputs, conditions, onChange, onDone }: Props): ReactNode {
  const [typed, setTyped] = useState(() =>
    inputs.map(({ lookup }) => ({ lookup, value: valuesOf(conditions, lookup)[0] ?? '' })),
  );

  function apply(): void {
    onChange(typed.filter(({ value }) => value !== ''));
    onDone();
  }

  return (
    <form className={panel.form} onSubmit={onSubmit(apply)}>
      {inputs.map(({ lookup, label }, index) => (
        <TextInput
          key={lookup}
          label={label}
          value={typed[index]?.value}
          onChange={({ target }) => setTyped(typed.with(index, { lookup, value: target.value }))}
        />
      ))}
      <Button type="submit">Apply</Button>
    </form>
  );
}
