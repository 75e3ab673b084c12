import { Combobox, Input, useCombobox } from '@mantine/core';
import type { Choice } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type AriaAttributes, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { rowLabel } from '../models/wording';
import { fetchMoreAtEnd } from './fetchMoreAtEnd';
import type { ChoiceSource } from './useChoices';
import { usePagedChoices } from './usePagedChoices';

/** The value of the option that fetches the next page. PostgreSQL's text has no NUL, so it is no id. */
const MORE = '\0';

interface Props {
  source: ChoiceSource;
  /** The label of the present choice. */
  label: string;
  placeholder: string;
  input: AriaAttributes & { id: string; error: boolean };
  /** The ids of rows that are not offered. */
  except?: readonly string[];
  /** For a many-to-many field: offers only the rows that are not linked yet. */
  unlinked?: boolean;
  onPick: (choice: Choice) => void;
  /** Called when the input is emptied: a save by keyboard does not wait for it to be left. */
  onClear?: () => void;
}

/** An input that searches the rows which a relation can point at. */
export function RowPicker({
  source,
  label,
  placeholder,
  input,
  except = [],
  unlinked,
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
  const found = usePagedChoices(source, {
    search,
    linked: unlinked ? false : undefined,
    enabled: combobox.dropdownOpened,
  });
  const { choices, stale, note, fetchMore } = found;
  const offered = choices.filter(({ id }) => !except.includes(id));

  // Enter takes the first match, but never one left over from an earlier search.
  const highlight = useEffectEvent(() =>
    search && !stale ? combobox.selectFirstOption() : combobox.resetSelectedOption(),
  );
  useEffect(() => void highlight(), [found.firstPage, stale]);

  function pick(id: string): void {
    if (id === MORE) return fetchMore?.();
    const choice = offered.find((candidate) => candidate.id === id);
    if (choice) onPick(choice);
    combobox.closeDropdown();
  }

  return (
    <Combobox
      store={combobox}
      onOptionSubmit={pick}
      keepMounted={false}
      width="target"
      styles={{ dropdown: { minWidth: 240 } }}
      position="bottom-start"
    >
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
            if (target.value === '') onClear?.();
            combobox.openDropdown();
          }}
          onFocus={({ target }) => target.select()}
          onClick={() => combobox.openDropdown()}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && combobox.dropdownOpened) event.preventDefault();
          }}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown onMouseDown={(event) => event.preventDefault()}>
        <Combobox.Options mah={264} style={{ overflowY: 'auto' }} onScroll={fetchMoreAtEnd(fetchMore)}>
          {offered.map((choice) => (
            <Combobox.Option key={choice.id} value={choice.id}>
              {rowLabel(choice)}
            </Combobox.Option>
          ))}
          {fetchMore && <Combobox.Option value={MORE} c="var(--accent)">{t`Show more`}</Combobox.Option>}
        </Combobox.Options>
        {(note ?? (offered.length === 0 && !fetchMore)) && (
          <Combobox.Empty>{note ?? t`Already chosen.`}</Combobox.Empty>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}
