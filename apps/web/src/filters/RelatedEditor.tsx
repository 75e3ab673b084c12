import { Input } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useChoices, useChosen } from '../pickers/useChoices';
import { CheckList } from './CheckList';
import { type EditorProps, valuesOf } from './conditions';
import classes from './Filters.module.css';

export function RelatedEditor(props: EditorProps): ReactNode {
  const source = { modelKey: props.modelKey, field: props.filter.path };
  const [search, setSearch] = useInputState('');
  const { choices, note } = useChoices(source, search);
  const chosenElsewhere = useChosen(source, valuesOf(props.conditions, 'exact')).filter(
    ({ value }) => !choices.some((choice) => choice.value === value),
  );
  return (
    <div className={classes.section}>
      <Input
        m={4}
        aria-label="Find"
        placeholder="Find"
        leftSection={<IconSearch size={14} />}
        value={search}
        onChange={setSearch}
      />
      <CheckList {...props} lookup="exact" options={[...chosenElsewhere, ...choices]} />
      {note && <p className={classes.note}>{note}</p>}
    </div>
  );
}
