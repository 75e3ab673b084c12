import { Combobox, Input, useCombobox } from '@mantine/core';
import type { Choice } from '@teal/contracts';
import { type AriaAttributes, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { rowLabel } from '../models/wording';
import { type ChoiceSource, useChoices } from './useChoices';

interface Props {
  source: ChoiceSource;
  /** The label of the present choice. */
  label: string;
  placeholder: string;
  input: AriaAttributes & { id: string; error: boolean };
  /** The ids of rows that are not offered. */
  except?: readonly string[];
  onPick: (choice: Choice) => void;
  /** Called when the input is emptied and left. */
  onClear?: () => void;
}

/** An input that searches the rows which a relation can point at. */
export function RowPicker({
  source,
  label,
  placeholder,
  input,
  except = [],
  onPick,
  onClear,
}: Props): ReactNode {
  const [search, setSearch] = useState<string>();
  const combobox = useCombobox({
    onDropdownClose: () => {
      combobox.resetSelectedOption();
      setSearch(undefined);
    },
  });
  const { choices, stale, note } = useChoices(source, search ?? '', combobox.dropdownOpened);
  const offered = choices.filter(({ id }) => !except.includes(id));

  // Enter takes the first match, but never one left over from an earlier search.
  const highlight = useEffectEvent(() =>
    search && !stale ? combobox.selectFirstOption() : combobox.resetSelectedOption(),
  );
  useEffect(() => void highlight(), [choices, stale]);

  function pick(id: string): void {
    const choice = offered.find((candidate) => candidate.id === id);
    if (choice) onPick(choice);
    combobox.closeDropdown();
  }

  return (
    <Combobox store={combobox} onOptionSubmit={pick} keepMounted={false}>
      <Combobox.Target withExpandedAttribute>
        <Input
          {...input}
          role="combobox"
          autoComplete="off"
          placeholder={placeholder}
          rightSection={<Combobox.Chevron size="xs" />}
          value={search ?? label}
          onChange={({ target }) => {
            setSearch(target.value);
            combobox.openDropdown();
          }}
          onFocus={({ target }) => target.select()}
          onClick={() => combobox.openDropdown()}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && combobox.dropdownOpened) event.preventDefault();
          }}
          onBlur={() => {
            if (search === '') onClear?.();
            combobox.closeDropdown();
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown onMouseDown={(event) => event.preventDefault()}>
        <Combobox.Options mah={264} style={{ overflowY: 'auto' }}>
          {offered.map((choice) => (
            <Combobox.Option key={choice.id} value={choice.id}>
              {rowLabel(choice)}
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {(note ?? offered.length === 0) && <Combobox.Empty>{note ?? 'Already chosen.'}</Combobox.Empty>}
      </Combobox.Dropdown>
    </Combobox>
  );
}
