import { ActionIcon } from '@mantine/core';
import { IconArrowUpRight } from '@tabler/icons-react';
import type { Choice, FieldDescription, Link, Wire } from '@teal/contracts';
import { type ReactNode, useState } from 'react';
import { own } from '../api/own';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { RowPicker } from '../pickers/RowPicker';
import { useChosen } from '../pickers/useChoices';
import { toEntry, toWire } from '../widgets/entry';
import type { WidgetProps } from '../widgets/WidgetProps';
import classes from './Form.module.css';
import type { RowForm } from './useRowForm';

export function ForeignKeyInput({
  form,
  field,
  entry,
  onChange,
  placeholder,
  input,
}: WidgetProps & { form: RowForm; field: FieldDescription }): ReactNode {
  const source = { modelKey: form.model.key, field: field.name };
  const [picked, setPicked] = useState<Choice>();
  const value = typeof entry === 'string' ? String(toWire(field, entry)) : undefined;
  const holds = (values: Record<string, Wire>): boolean =>
    value !== undefined && toEntry(field, own(values, field.name) ?? null) === entry;

  let known: Link | undefined;
  if (picked && holds(picked.values)) known = picked;
  else if (form.row && holds(form.row.values)) known = own(form.row.links, field.name);
  const [fetched] = useChosen(source, known || value === undefined ? [] : [value]);
  const link = known ?? fetched;

  return (
    <div className={classes.picker}>
      <RowPicker
        source={source}
        input={input}
        label={link ? rowLabel(link) : (value ?? '')}
        placeholder={placeholder || 'Search…'}
        onPick={(choice) => {
          setPicked(choice);
          form.setValues(choice.values);
        }}
        onClear={() => onChange('')}
      />
      {link && (
        <ActionIcon
          component="a"
          href={rowHref(link.model, link.id)}
          variant="default"
          size={32}
          aria-label={`Open ${rowLabel(link)}`}
          title={`Open ${rowLabel(link)}`}
        >
          <IconArrowUpRight size={16} />
        </ActionIcon>
      )}
    </div>
  );
}
