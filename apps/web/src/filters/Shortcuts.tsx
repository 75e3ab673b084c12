import { type ReactNode, useId } from 'react';
import panel from '../page/panel.module.css';
import type { Option } from './CheckList';
import type { ChoiceEditorProps } from './conditions';
import { FacetCount } from './FacetCount';

interface Props extends ChoiceEditorProps {
  lookup: string;
  options: readonly Option[];
}

/** Values of which one applies at a time, each by one click. */
export function Shortcuts({ lookup, options, conditions, counts, onChange, onDone }: Props): ReactNode {
  const id = useId();

  function countOf(value: string): number | undefined {
    if (lookup !== 'isnull') return counts?.of(value);
    return value === 'true' ? counts?.of(null) : undefined;
  }

  return (
    <div className={panel.section}>
      {options.map(({ value, label }, index) => {
        const applied = conditions.some((other) => other.lookup === lookup && other.value === value);
        return (
          <button
            key={value}
            className={panel.option}
            aria-pressed={applied}
            aria-describedby={counts && `${id}${index}`}
            onClick={() => {
              onChange(applied ? [] : [{ lookup, value }]);
              onDone();
            }}
          >
            {label}
            {counts && <FacetCount id={`${id}${index}`} count={countOf(value)} />}
          </button>
        );
      })}
    </div>
  );
}
