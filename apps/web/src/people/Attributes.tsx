import { CloseButton, Input } from '@mantine/core';
import { t } from '@teal/i18n';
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
        label={t`Attributes`}
        labelElement="div"
        description={t`A row rule reads one as $user.NAME. Repeat a name to give it several values.`}
        error={error}
      />
      {pairs.map(([name, value], index) => (
        <div key={index} className={classes.attribute}>
          <Input
            aria-label={t`Attribute name`}
            placeholder={t`Name`}
            autoCapitalize="none"
            autoFocus={name === ''}
            value={name}
            onChange={({ target }) => onChange(pairs.with(index, [target.value, value]))}
          />
          <Input
            aria-label={t`Attribute value`}
            placeholder={t`Value`}
            value={value}
            onChange={({ target }) => onChange(pairs.with(index, [name, target.value]))}
          />
          <CloseButton
            size="sm"
            aria-label={name ? t`Remove ${name}` : t`Remove this attribute`}
            onClick={() => onChange(pairs.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <button
          type="button"
          className={layout.link}
          onClick={() => onChange([...pairs, ['', '']])}
        >{t`Add attribute`}</button>
      </div>
    </fieldset>
  );
}
