import type { ReactNode } from 'react';
import { CheckList } from './CheckList';
import type { EditorProps } from './conditions';
import { DateEditor } from './DateEditor';
import { RelatedEditor } from './RelatedEditor';
import { Shortcuts } from './Shortcuts';
import { TypedEditor } from './TypedEditor';

const BOOLEAN = [
  { label: 'Yes', conditions: [{ lookup: 'exact', value: 'true' }] },
  { label: 'No', conditions: [{ lookup: 'exact', value: 'false' }] },
];
const NULLNESS = [
  { label: 'Is NULL', conditions: [{ lookup: 'isnull', value: 'true' }] },
  { label: 'Is not NULL', conditions: [{ lookup: 'isnull', value: 'false' }] },
];
const RANGE = [
  { lookup: 'gte', label: 'At least' },
  { lookup: 'lte', label: 'At most' },
];
const SINGLE = [
  { lookup: 'has', label: 'Has' },
  { lookup: 'icontains', label: 'Contains' },
  { lookup: 'exact', label: 'Equals' },
];

function ValueEditor(props: EditorProps): ReactNode {
  const { widget, target, lookups, choices, element } = props.filter;
  const can = (lookup: string): boolean => lookups.includes(lookup);
  const options = (values: string[]): { value: string; label: string }[] =>
    values.map((value) => ({ value, label: value }));

  if (target !== undefined && can('exact')) return <RelatedEditor {...props} />;
  if (widget === 'boolean' && can('exact')) return <Shortcuts {...props} shortcuts={BOOLEAN} />;
  if (choices && can('exact')) return <CheckList {...props} lookup="exact" options={options(choices)} />;
  if (element?.choices && can('has'))
    return <CheckList {...props} lookup="has" options={options(element.choices)} />;
  if (['date', 'timestamp', 'timestamptz'].includes(widget) && can('gte')) return <DateEditor {...props} />;
  if (['integer', 'decimal', 'time'].includes(widget) && can('gte'))
    return <TypedEditor {...props} inputs={RANGE} />;
  const single = SINGLE.find(({ lookup }) => can(lookup));
  return single && <TypedEditor {...props} inputs={[single]} />;
}

export function FilterEditor(props: EditorProps): ReactNode {
  const { nullable, lookups } = props.filter;
  return (
    <>
      <ValueEditor {...props} />
      {nullable && lookups.includes('isnull') && <Shortcuts {...props} shortcuts={NULLNESS} />}
    </>
  );
}
