import { ActionIcon, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { type Entry, isText, sameEntry } from '../widgets/entry';
import type { FieldProps } from './Field';
import classes from './Field.module.css';

/** The kinds of nothing, which an empty input cannot tell apart, and a way back. */
export function FieldMenu({
  field,
  entry,
  changed,
  cellOf,
  adding,
  onChange,
}: FieldProps & { adding: boolean }): ReactNode {
  const isFile = field.control === 'file' || field.control === 'image';
  const typed = isText(field) && field.target === undefined && !field.secret && !field.options && !isFile;
  const ambiguous = field.nullable && (typed || field.widget === 'array');
  if (field.kind === 'extra' || (cellOf !== undefined && !ambiguous)) return null;

  const offers: [offered: boolean, label: string, entry: Entry | undefined][] = [
    [field.nullable, t`Set to NULL`, null],
    [typed, t`Set to empty text`, ''],
    [field.widget === 'array', t`Set to empty list`, []],
    [field.widget === 'json', t`Set to JSON null`, 'null'],
    [adding ? entry !== undefined : changed === true, adding ? t`Leave blank` : t`Undo change`, undefined],
  ];
  const items = offers.filter(([offered]) => offered);
  if (items.length === 0) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          className={classes.menu}
          aria-label={t`Options`}
          size={cellOf === undefined ? 'md' : 'sm'}
        >
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {items.map(([, label, next]) => (
          <Menu.Item key={label} disabled={sameEntry(next, entry)} onClick={() => onChange(next)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
