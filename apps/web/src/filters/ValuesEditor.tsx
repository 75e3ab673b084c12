import { type ReactNode, useState } from 'react';
import { useValues } from '../pickers/useValues';
import { wireText } from '../values/localText';
import { asOptions } from './CheckList';
import { type ChoiceEditorProps, valuesOf } from './conditions';
import { FindList } from './FindList';

export function ValuesEditor(props: ChoiceEditorProps): ReactNode {
  const [search, setSearch] = useState('');
  const { path, widget } = props.filter;
  const { values, note } = useValues({ modelKey: props.modelKey, field: path }, wireText(widget, search));
  const chosen = asOptions(valuesOf(props.conditions, 'exact'), widget);
  return (
    <FindList
      {...props}
      search={search}
      onSearch={setSearch}
      found={asOptions(values, widget)}
      chosen={chosen}
      note={note}
    />
  );
}
