import type { HistoryEntry, Link, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { Value } from '../values/Value';
import classes from './History.module.css';

interface Props {
  /** Gives the fields their order, labels and shapes. */
  model?: ModelDescription;
  labels?: Readonly<Record<string, string>>;
  entry: Pick<HistoryEntry, 'changes' | 'manyToMany'> & { erased?: readonly string[] };
  /** The headings of the former and the new values. A side without one is left out. */
  sides: { from?: string; to?: string };
}

/** An addition has no former values, and a deletion no new ones. */
export function sidesOf({
  action,
  changes,
}: { action: string } & Pick<HistoryEntry, 'changes'>): Props['sides'] {
  if (action === 'delete') return { from: t`Before` };
  const hasFormer = action === 'change' || Object.values(changes).some(({ from }) => from !== null);
  return {
    from: hasFormer ? t`Before` : undefined,
    to: action === 'add' || action === 'restore' || hasFormer ? t`After` : t`Value`,
  };
}

const labelsOf = (links: readonly Link[]): string => links.map(rowLabel).join(', ');

export function ChangesTable({ model, labels = {}, entry, sides }: Props): ReactNode {
  const { fields = [], manyToMany = [] } = model ?? {};
  const span = sides.from && sides.to ? 2 : 1;
  const place = (name: string): number => fields.findIndex((field) => field.name === name);
  const labelOf = (name: string): string =>
    [...fields, ...manyToMany].find((each) => each.name === name)?.label ??
    (Object.hasOwn(labels, name) ? labels[name] : undefined) ??
    name;
  const changes = Object.entries(entry.changes).sort(([a], [b]) => place(a) - place(b));
  const links = Object.entries(entry.manyToMany);
  const { erased = [] } = entry;
  if (changes.length + links.length + erased.length === 0) return null;

  return (
    <div className={layout.card}>
      <table className={classes.changes}>
        <thead>
          <tr>
            <th>{t`Field`}</th>
            {sides.from && <th>{sides.from}</th>}
            {sides.to && <th>{sides.to}</th>}
          </tr>
        </thead>
        <tbody>
          {changes.map(([name, { from, to, secret }]) => (
            <tr key={name}>
              <th scope="row">{labelOf(name)}</th>
              {secret && <td colSpan={span}>{span > 1 ? t`Changed; the value is secret` : t`Secret`}</td>}
              {!secret && sides.from && (
                <td className={span > 1 ? classes.before : undefined}>
                  <Value shape={fields[place(name)]} value={from} exact />
                </td>
              )}
              {!secret && sides.to && (
                <td>
                  <Value shape={fields[place(name)]} value={to} exact />
                </td>
              )}
            </tr>
          ))}
          {links.map(([name, { added, removed }]) => (
            <tr key={name}>
              <th scope="row">{labelOf(name)}</th>
              <td colSpan={span}>
                {added.length > 0 && <p>{t`Added ${labelsOf(added)}`}</p>}
                {removed.length > 0 && <p>{t`Removed ${labelsOf(removed)}`}</p>}
              </td>
            </tr>
          ))}
          {erased.map((name) => (
            <tr key={name}>
              <th scope="row">{labelOf(name)}</th>
              <td colSpan={span} className={classes.before}>{t`Erased from the log`}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
