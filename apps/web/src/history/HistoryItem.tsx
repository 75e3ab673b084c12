import type { HistoryEntry, Link, ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { inSentence, rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { Value } from '../values/Value';
import { ACTIONS } from './actions';
import classes from './History.module.css';
import { InlineChanges } from './InlineChanges';

function linkList(verb: string, links: readonly Link[]): ReactNode {
  return links.length > 0 && <p>{`${verb} ${links.map(rowLabel).join(', ')}`}</p>;
}

export function HistoryItem({ model, entry }: { model: ModelDescription; entry: HistoryEntry }): ReactNode {
  const { action } = entry;
  const { verb, icon: Glyph } = ACTIONS[action];
  const span = action === 'add' || action === 'delete' ? 1 : 2;
  const place = (name: string): number => model.fields.findIndex((field) => field.name === name);
  const changes = Object.entries(entry.changes).sort(([a], [b]) => place(a) - place(b));
  const links = Object.entries(entry.manyToMany);

  return (
    <li>
      <div className={classes.header}>
        <Glyph size={14} aria-hidden />
        <span>
          <strong>{entry.user}</strong> {verb} this {inSentence(model.label)}
        </span>
        <Value shape={{ widget: 'timestamptz' }} value={entry.at} />
      </div>
      {changes.length + links.length > 0 && (
        <div className={layout.card}>
          <table className={classes.changes}>
            <thead>
              <tr>
                <th>Field</th>
                {action !== 'add' && <th>Before</th>}
                {action !== 'delete' && <th>After</th>}
              </tr>
            </thead>
            <tbody>
              {changes.map(([name, { from, to, secret }]) => {
                const field = model.fields[place(name)];
                return (
                  <tr key={name}>
                    <th scope="row">{field?.label ?? name}</th>
                    {secret && (
                      <td colSpan={span}>
                        {action === 'change' ? 'Changed; the value is secret' : 'Secret'}
                      </td>
                    )}
                    {!secret && action !== 'add' && (
                      <td className={action === 'change' ? classes.before : undefined}>
                        <Value shape={field} value={from} exact />
                      </td>
                    )}
                    {!secret && action !== 'delete' && (
                      <td>
                        <Value shape={field} value={to} exact />
                      </td>
                    )}
                  </tr>
                );
              })}
              {links.map(([name, { added, removed }]) => (
                <tr key={name}>
                  <th scope="row">
                    {model.manyToMany.find((relation) => relation.name === name)?.label ?? name}
                  </th>
                  <td colSpan={span}>
                    {linkList('Added', added)}
                    {linkList('Removed', removed)}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {entry.inlines.length > 0 && <InlineChanges inlines={entry.inlines} />}
    </li>
  );
}
