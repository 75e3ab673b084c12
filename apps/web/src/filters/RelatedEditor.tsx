import { type ReactNode, useState } from 'react';
import { useChoices, useChosen } from '../pickers/useChoices';
import { type ChoiceEditorProps, valuesOf } from './conditions';
import { FindList } from './FindList';

export function RelatedEditor(props: ChoiceEditorProps): ReactNode {
  const source = { modelKey: props.modelKey, field: props.filter.path, forFilter: true };
  const [search, setSearch] = useState('');
  const { choices, note } = useChoices(source, search);
  const chosen = useChosen(source, valuesOf(props.conditions, 'exact'));
  return (
    <FindList {...props} search={search} onSearch={setSearch} found={choices} chosen={chosen} note={note} />
  );
}
