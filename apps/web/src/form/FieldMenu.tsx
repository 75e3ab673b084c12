import { ActionIcon, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import type { FieldDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { type Entry, isText, sameEntry } from '../widgets/entry';
import { entryOf } from './draft';
import classes from './Form.module.css';
import type { RowForm } from './useRowForm';

/** The kinds of nothing, which an empty input cannot tell apart, and a way back. */
export function FieldMenu({ form, field }: { form: RowForm; field: FieldDescription }): ReactNode {
  const entry = entryOf(form.draft, field);
  const offers: [offered: boolean, label: string, entry: Entry | undefined][] = [
    [field.nullable, 'Set to NULL', null],
    [isText(field) && field.target === undefined && !field.secret, 'Set to empty text', ''],
    [field.widget === 'array', 'Set to empty list', []],
    [field.widget === 'json', 'Set to JSON null', 'null'],
    [form.draft.edits.has(field.name), form.row ? 'Undo change' : 'Leave blank', undefined],
  ];
  const items = offers.filter(([offered]) => offered);
  if (items.length === 0) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon className={classes.menu} aria-label="Options">
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {items.map(([, label, next]) => (
          <Menu.Item key={label} disabled={sameEntry(next, entry)} onClick={() => form.set(field, next)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
