import { Button, TextInput } from '@mantine/core';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { onSubmit } from '../page/onSubmit';
import panel from '../page/panel.module.css';
import { localText, wireText } from '../values/localText';
import { type EditorProps, valuesOf } from './conditions';

interface Props extends EditorProps {
  inputs: readonly { lookup: string; label: string }[];
}

/** One text input for each lookup. */
export function TypedEditor({ inputs, filter, conditions, onChange, onDone }: Props): ReactNode {
  const { widget } = filter.element ?? filter;
  const [typed, setTyped] = useState(() =>
    inputs.map(({ lookup }) => ({ lookup, value: localText(widget, valuesOf(conditions, lookup)[0] ?? '') })),
  );

  function apply(): void {
    const given = typed.filter(({ value }) => value !== '');
    onChange(given.map(({ lookup, value }) => ({ lookup, value: wireText(widget, value) })));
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
      <Button type="submit">{t`Apply`}</Button>
    </form>
  );
}
