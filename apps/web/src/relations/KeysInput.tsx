import { Input } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { Link } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import fields from '../fields/Field.module.css';
import { AWAITED } from '../saving/awaited';
import { type ChoiceSource, fetchChoices } from '../pickers/useChoices';
import type { InputBinding } from '../widgets/WidgetProps';

interface Props {
  source: ChoiceSource;
  input: InputBinding;
  onFound: (links: readonly Link[]) => void;
}

/** Takes the keys of rows to link. Those that name no row stay in the input. */
export function KeysInput({ source, input, onFound }: Props): ReactNode {
  const [text, setText] = useState('');
  const finding = useMutation({
    mutationKey: AWAITED,
    mutationFn: async (ids: string[]) => {
      const { choices } = await fetchChoices(source, [...ids.map((id) => ['ids', id]), ['limit', '200']]);
      const unknown = ids.filter((id) => !choices.some((choice) => choice.id === id)).join(', ');
      onFound(choices);
      setText(unknown);
      if (unknown) throw new Error(t`No row on offer has the key ${unknown}.`);
    },
  });

  function find(): void {
    const ids = text
      .split(',')
      .map((id) => id.trim())
      .filter(Boolean);
    if (ids.length > 0 && finding.isIdle) finding.mutate(ids);
  }

  return (
    <div>
      <Input
        {...input}
        autoComplete="off"
        placeholder={t`Keys to add, with commas between`}
        readOnly={finding.isPending}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          finding.reset();
        }}
        onBlur={find}
        onKeyDown={(event) => {
          // A save by keyboard does not leave the input first.
          const saves = event.key === 's' && (event.ctrlKey || event.metaKey);
          if ((event.key !== 'Enter' && !saves) || text === '') return;
          event.preventDefault();
          find();
        }}
      />
      {finding.error && (
        <p className={fields.error} role="alert">
          {finding.error.message}
        </p>
      )}
    </div>
  );
}
