import { Input } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import panel from '../page/panel.module.css';
import { CheckList, type Option } from './CheckList';
import type { ChoiceEditorProps } from './conditions';

interface Props extends ChoiceEditorProps {
  search: string;
  onSearch: (search: string) => void;
  found: readonly Option[];
  /** These stay in the list whatever is found, so that they can be unticked. */
  chosen: readonly Option[];
  note: string | undefined;
}

/** A check list of more values than can be shown at once. */
export function FindList({ search, onSearch, found, chosen, note, ...editor }: Props): ReactNode {
  const chosenElsewhere = chosen.filter(({ value }) => !found.some((option) => option.value === value));
  return (
    <div className={panel.section}>
      <Input
        m={4}
        aria-label={t`Find`}
        placeholder={t`Find`}
        leftSection={<IconSearch size={14} />}
        value={search}
        onChange={({ target }) => onSearch(target.value)}
      />
      <CheckList {...editor} lookup="exact" options={[...chosenElsewhere, ...found]} />
      {note && <p className={panel.note}>{note}</p>}
    </div>
  );
}
