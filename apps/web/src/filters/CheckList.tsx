import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import { type EditorProps, valuesOf } from './conditions';
import classes from './Filters.module.css';

interface Props extends EditorProps {
  lookup: string;
  options: readonly { value: string; label: string }[];
}

/** Values of which a row may match any. */
export function CheckList({ lookup, options, conditions, onChange }: Props): ReactNode {
  const checked = valuesOf(conditions, lookup);

  function toggle(value: string): void {
    const next = checked.includes(value) ? checked.filter((other) => other !== value) : [...checked, value];
    onChange(next.map((other) => ({ lookup, value: other })));
  }

  return (
    <div className={`${classes.section} ${classes.options}`}>
      {options.map((option) => (
        <label key={option.value} className={classes.option}>
          <input
            type="checkbox"
            checked={checked.includes(option.value)}
            onChange={() => toggle(option.value)}
          />
          {rowLabel(option)}
        </label>
      ))}
    </div>
  );
}
