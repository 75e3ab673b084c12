import { type ReactNode, useId } from 'react';
import classes from './RadioList.module.css';

interface Props<Value extends string> {
  legend: string;
  options: readonly { value: Value; label: string; help?: string }[];
  value: string | undefined;
  onChange: (value: Value) => void;
}

export function RadioList<Value extends string>({
  legend,
  options,
  value,
  onChange,
}: Props<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className={classes.list}>
      <legend>{legend}</legend>
      {options.map((option, place) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            aria-label={option.label}
            aria-describedby={option.help && `${name}-${place}`}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>
            {option.label} {option.help && <small id={`${name}-${place}`}>{option.help}</small>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}
