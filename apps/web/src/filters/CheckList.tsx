import type { Shape } from '@teal/contracts';
import { type ReactNode, useId } from 'react';
import { rowLabel } from '../models/wording';
import panel from '../page/panel.module.css';
import { localText } from '../values/localText';
import { type ChoiceEditorProps, valuesOf } from './conditions';
import { FacetCount } from './FacetCount';

export interface Option {
  value: string;
  label: string;
}

interface Props extends ChoiceEditorProps {
  lookup: string;
  options: readonly Option[];
}

export function asOptions(values: readonly string[], widget?: Shape['widget']): Option[] {
  return values.map((value) => ({ value, label: localText(widget, value) }));
}

/** Values of which a row may match any. */
export function CheckList({ lookup, options, conditions, counts, onChange }: Props): ReactNode {
  const id = useId();
  const checked = valuesOf(conditions, lookup);

  function toggle(value: string): void {
    const next = checked.includes(value) ? checked.filter((other) => other !== value) : [...checked, value];
    onChange(next.map((other) => ({ lookup, value: other })));
  }

  return (
    <div className={`${panel.section} ${panel.options}`}>
      {options.map((option, index) => (
        <label key={option.value} className={panel.option}>
          <input
            type="checkbox"
            value={option.value}
            aria-describedby={counts && `${id}${index}`}
            checked={checked.includes(option.value)}
            onChange={() => toggle(option.value)}
          />
          {rowLabel(option)}
          {counts && <FacetCount id={`${id}${index}`} count={counts.of(option.value)} />}
        </label>
      ))}
    </div>
  );
}
