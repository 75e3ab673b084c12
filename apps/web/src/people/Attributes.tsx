import { CloseButton, Input } from '@mantine/core';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import type { AttributePair } from './attributePairs';
import classes from './People.module.css';

interface Props {
  pairs: readonly AttributePair[];
  error: string | undefined;
  disabled: boolean;
  onChange: (pairs: AttributePair[]) => void;
}

export function Attributes({ pairs, error, disabled, onChange }: Props): ReactNode {
  return (
    <fieldset className={classes.plain} disabled={disabled}>
      <Input.Wrapper
        label="Attributes"
        labelElement="div"
        description="A row rule reads one as $user.NAME. Repeat a name to give it several values."
        error={error}
      />
      {pairs.map(([name, value], index) => (
        <div key={index} className={classes.attribute}>
          <Input
            aria-label="Attribute name"
            placeholder="Name"
            autoCapitalize="none"
            autoFocus={name === ''}
            value={name}
            onChange={({ target }) => onChange(pairs.with(index, [target.value, value]))}
          />
          <Input
            aria-label="Attribute value"
            placeholder="Value"
            value={value}
            onChange={({ target }) => onChange(pairs.with(index, [name, target.value]))}
          />
          <CloseButton
            size="sm"
            aria-label={`Remove ${name || 'this attribute'}`}
            onClick={() => onChange(pairs.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <button type="button" className={layout.link} onClick={() => onChange([...pairs, ['', '']])}>
          Add attribute
        </button>
      </div>
    </fieldset>
  );
}
