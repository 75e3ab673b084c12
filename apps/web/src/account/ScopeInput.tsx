import { CloseButton } from '@mantine/core';
import type { ApiToken } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rightName, rightOn } from '../grants/rightName';
import { useModels } from '../models/useModels';
import layout from '../page/layout.module.css';
import { Select } from '../page/Select';
import classes from './Account.module.css';

export type Scope = NonNullable<ApiToken['scope']>;

const RIGHTS = ['view', 'add', 'change', 'delete'] as const;

/** Rights on chosen models, out of those that the person has. */
export function ScopeInput({
  value,
  onChange,
}: {
  value: Scope;
  onChange: (scope: Scope) => void;
}): ReactNode {
  const models = useModels().data ?? [];
  const chosen = models.filter(({ key }) => key in value);
  const others = models
    .filter(({ key }) => !(key in value))
    .map(({ key, appLabel, labelPlural }) => ({ value: key, label: `${appLabel}: ${labelPlural}` }));

  function toggle(key: string, right: string, on: boolean): void {
    const held = value[key] ?? [];
    onChange({ ...value, [key]: RIGHTS.filter((each) => (each === right ? on : held.includes(each))) });
  }
  function drop(key: string): void {
    onChange(Object.fromEntries(Object.entries(value).filter(([other]) => other !== key)));
  }

  return (
    <>
      {chosen.length > 0 && (
        <div className={layout.card}>
          <table className={layout.table}>
            <thead>
              <tr>
                <th>{t`Model`}</th>
                <th colSpan={2}>{t`The token may`}</th>
              </tr>
            </thead>
            <tbody>
              {chosen.map(({ key, labelPlural, permissions }) => (
                <tr key={key}>
                  <td title={key}>{labelPlural}</td>
                  <td>
                    <div className={classes.rights}>
                      {RIGHTS.filter((right) => permissions[right] || value[key]?.includes(right)).map(
                        (right) => (
                          <label key={right}>
                            <input
                              type="checkbox"
                              aria-label={rightOn(right, labelPlural)}
                              checked={value[key]?.includes(right) ?? false}
                              onChange={({ target }) => toggle(key, right, target.checked)}
                            />
                            {rightName(right)}
                          </label>
                        ),
                      )}
                    </div>
                  </td>
                  <td className={classes.end}>
                    <CloseButton
                      size="sm"
                      aria-label={t`Leave out ${labelPlural}`}
                      onClick={() => drop(key)}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <div className={layout.narrow}>
        <Select
          label={t`Add a model`}
          options={[{ value: '', label: t`Add a model…` }, ...others]}
          value=""
          onChange={(key) => onChange({ ...value, [key]: ['view'] })}
        />
      </div>
    </>
  );
}
