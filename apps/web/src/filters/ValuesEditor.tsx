import { type ReactNode, useState } from 'react';
import { useValues } from '../pickers/useValues';
import { asOptions } from './CheckList';
import { type ChoiceEditorProps, valuesOf } from './conditions';
import { FindList } from './FindList';

export function ValuesEditor(props: ChoiceEditorProps): ReactNode {
  const [search, setSearch] = useState('');
  const { values, note } = useValues({ modelKey: props.modelKey, field: props.filter.path }, search);
  const chosen = asOptions(valuesOf(props.conditions, 'exact'));
  return (
    <FindList
      {...props}
      search={search}
      onSearch={setSearch}
      found={asOptions(values)}
      chosen={chosen}
      note={note}
    />
  );
}
