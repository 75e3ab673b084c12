import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { hasDay } from '../values/localText';
import { asOptions, CheckList } from './CheckList';
import type { ChoiceEditorProps } from './conditions';
import { DayRangeEditor } from './DayRangeEditor';
import { RelatedEditor } from './RelatedEditor';
import { Shortcuts } from './Shortcuts';
import { TypedEditor } from './TypedEditor';
import { ValuesEditor } from './ValuesEditor';

const BOOLEAN = [
  { value: 'true', label: t`Yes` },
  { value: 'false', label: t`No` },
];
const EMPTINESS = [
  { value: 'true', label: tAs('adjective')`Empty` },
  { value: 'false', label: t`Not empty` },
];
const RANGE = [
  { lookup: 'gte', label: t`At least` },
  { lookup: 'lte', label: t`At most` },
];
const SINGLE = [
  { lookup: 'has', label: tAs('a list has an item')`Has` },
  { lookup: 'icontains', label: t`Contains` },
  { lookup: 'exact', label: t`Equals` },
];

/** The controls that suit a kind of filter. */
export function ValueEditor(props: ChoiceEditorProps): ReactNode {
  const { kind, widget, lookups, choices = [], element, options = [] } = props.filter;
  switch (kind) {
    case 'boolean':
      return <Shortcuts {...props} lookup="exact" options={BOOLEAN} />;
    case 'empty':
      return <Shortcuts {...props} lookup="isempty" options={EMPTINESS} />;
    case 'choices':
      return (
        <CheckList
          {...props}
          lookup={element ? 'has' : 'exact'}
          options={asOptions(element?.choices ?? choices)}
        />
      );
    case 'custom':
      return <CheckList {...props} lookup="choice" options={options} />;
    case 'related':
      return <RelatedEditor {...props} />;
    case 'values':
      return <ValuesEditor {...props} />;
    case 'date':
      return (
        <>
          <Shortcuts {...props} lookup="within" options={options} />
          <DayRangeEditor {...props} />
        </>
      );
    case 'range':
      return hasDay(widget) ? <DayRangeEditor {...props} /> : <TypedEditor {...props} inputs={RANGE} />;
    case 'text': {
      const single = SINGLE.find(({ lookup }) => lookups.includes(lookup));
      return single && <TypedEditor {...props} inputs={[single]} />;
    }
  }
}
