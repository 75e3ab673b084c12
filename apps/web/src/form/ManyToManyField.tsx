import { ActionIcon } from '@mantine/core';
import { IconArrowBackUp, IconX } from '@tabler/icons-react';
import type { Link, ManyToManyDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { own } from '../api/own';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { RowPicker } from '../pickers/RowPicker';
import { FieldFrame } from './FieldFrame';
import classes from './Form.module.css';
import type { RowForm } from './useRowForm';

function has(links: readonly Link[], { id }: Link): boolean {
  return links.some((link) => link.id === id);
}

function toggled(links: readonly Link[], link: Link): Link[] {
  return has(links, link) ? links.filter(({ id }) => id !== link.id) : [...links, link];
}

export function ManyToManyField({
  form,
  relation,
}: {
  form: RowForm;
  relation: ManyToManyDescription;
}): ReactNode {
  const { name, label } = relation;
  const { links: saved = [], more = false } = (form.row && own(form.row.manyToMany, name)) ?? {};
  const { add = [], remove = [] } = form.draft.links.get(name) ?? {};
  const readOnly = relation.readOnly || form.isReadOnly(relation);
  const shown = [...saved, ...add];

  function toggle(link: Link): void {
    form.setLinks(
      name,
      has(saved, link) ? { add, remove: toggled(remove, link) } : { add: toggled(add, link), remove },
    );
  }

  return (
    <FieldFrame
      label={label}
      changed={form.row && form.draft.links.has(name)}
      error={form.errorOf(name)}
      help={more ? `Only the first ${saved.length} are shown. The others stay as they are.` : null}
    >
      {(input) => (
        <>
          {!readOnly && (
            <RowPicker
              source={{ modelKey: form.model.key, field: name }}
              input={input}
              label=""
              placeholder="Search to add…"
              except={shown.filter((link) => !has(remove, link)).map(({ id }) => id)}
              onPick={toggle}
            />
          )}
          {shown.length > 0 && (
            <ul className={classes.links}>
              {shown.map((link) => {
                const removed = has(remove, link);
                return (
                  <li
                    key={link.id}
                    className={classes.link}
                    data-state={removed ? 'removed' : has(add, link) ? 'added' : undefined}
                  >
                    <a href={rowHref(link.model, link.id)}>{rowLabel(link)}</a>
                    {!readOnly && (
                      <ActionIcon
                        size="sm"
                        aria-label={`${removed ? 'Keep' : 'Remove'} ${rowLabel(link)}`}
                        onClick={() => toggle(link)}
                      >
                        {removed ? <IconArrowBackUp size={14} /> : <IconX size={14} />}
                      </ActionIcon>
                    )}
                  </li>
                );
              })}
            </ul>
          )}
          {readOnly && shown.length === 0 && <p className={`${classes.value} ${layout.muted}`}>None</p>}
        </>
      )}
    </FieldFrame>
  );
}
