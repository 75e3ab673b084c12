import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Select } from '../page/Select';
import classes from './Import.module.css';
import type { SettingsProps } from './useSettings';

export function MappingTable({ upload, settings, change }: SettingsProps): ReactNode {
  const { mapping = [] } = settings;
  const columns = upload.columns.map((column) => ({
    ...column,
    target: (mapping.find((each) => each.column === column.name) ?? column).target,
  }));
  const options = [
    { value: '', label: t`Leave out` },
    ...upload.targets.map(({ name, label, required }) => ({
      value: name,
      label: required ? `${label} *` : label,
    })),
  ];

  /** A field takes one column, so the one that had it is left out. */
  function map(column: string, target: string | null): void {
    const changed = columns
      .filter((other) => other.name === column || (target !== null && other.target === target))
      .map(({ name }) => ({ column: name, target: name === column ? target : null }));
    change({
      mapping: [...mapping.filter((old) => !changed.some((each) => each.column === old.column)), ...changed],
    });
  }

  return (
    <div className={layout.card}>
      <table className={classes.mapping} aria-label={t`Columns`}>
        <thead>
          <tr>
            <th scope="col">{t`Column in the file`}</th>
            <th scope="col">{t`Goes to the field`}</th>
          </tr>
        </thead>
        <tbody>
          {columns.map(({ name, examples, target, note }) => (
            <tr key={name} data-left-out={target === null || undefined}>
              <th scope="row">
                <strong>{name}</strong>
                <p className={classes.examples}>{examples.join(' · ') || t`No values`}</p>
              </th>
              <td>
                <Select
                  label={t`Field for ${name}`}
                  options={options}
                  value={target ?? ''}
                  onChange={(value) => map(name, value === '' ? null : value)}
                />
                {note && <p className={classes.note}>{note}</p>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
