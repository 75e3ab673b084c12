import { Input } from '@mantine/core';
import type { Grantable } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useId } from 'react';
import classes from './Grants.module.css';

const RULES = [
  ['allowed', t`Allowed`],
  ['readOnly', t`Read-only`],
  ['hidden', t`Hidden`],
] as const;

export type FieldRule = (typeof RULES)[number][0];

interface Props {
  fields: Grantable['fields'];
  rules: ReadonlyMap<string, FieldRule>;
  error: string | undefined;
  onChange: (rules: ReadonlyMap<string, FieldRule>) => void;
}

export function FieldRules({ fields, rules, error, onChange }: Props): ReactNode {
  const group = useId();
  // One that has gone stays in view until it is set to allowed, as it may live on under another name.
  const gone = [...rules.keys()].filter((name) => !fields.some((field) => field.name === name));
  const shown = [
    ...gone.map((name) => ({ name, label: t`${name} (no longer exists)`, key: false })),
    ...fields,
  ];
  return (
    <Input.Wrapper label={t`Fields`} labelElement="div" error={error}>
      <div className={classes.frame}>
        <table className={classes.fields}>
          <thead>
            <tr>
              <th>{t`Field`}</th>
              {RULES.map(([rule, label]) => (
                <th key={rule}>{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ name, label, key }) => (
              <tr key={name}>
                <th scope="row" title={name}>
                  {label}
                </th>
                {RULES.map(([rule, ruleLabel]) => (
                  <td key={rule}>
                    {!(key && rule === 'hidden') && (
                      <input
                        type="radio"
                        name={`${group} ${name}`}
                        aria-label={`${label}: ${ruleLabel}`}
                        checked={(rules.get(name) ?? 'allowed') === rule}
                        onChange={() => onChange(new Map(rules).set(name, rule))}
                      />
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Input.Wrapper>
  );
}
