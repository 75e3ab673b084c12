import { useDebouncedValue } from '@mantine/hooks';
import type { Choice, FormField, FormRow, Link, Wire } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { own } from '../api/own';
import type { Place } from '../drafts/place';
import { rowLabel } from '../models/wording';
import { RowPicker } from '../pickers/RowPicker';
import { useChosen } from '../pickers/useChoices';
import { toEntry, toWire } from '../widgets/entry';
import type { WidgetProps } from '../widgets/WidgetProps';
import { AddRelatedButton } from './AddRelatedButton';
import { KeyInput } from './KeyInput';
import { LookupButton } from './LookupButton';
import { OpenRelatedButton } from './OpenRelatedButton';
import classes from './Relations.module.css';
import { RowRadios } from './RowRadios';

interface Props extends WidgetProps {
  field: FormField;
  target: string;
  place: Place;
  row: FormRow | undefined;
  onPick: ((values: Record<string, Wire>) => void) | undefined;
}

export function ForeignKeyInput({ field, target, place, row, onPick, ...widget }: Props): ReactNode {
  const { entry, onChange, placeholder, input } = widget;
  const source = { ...place, field: field.name };
  const [picked, setPicked] = useState<Choice>();
  const value = typeof entry === 'string' ? String(toWire(field, entry)) : undefined;
  const holds = (values: Record<string, Wire>): boolean =>
    value !== undefined && toEntry(field, own(values, field.name) ?? null) === entry;

  let known: Link | undefined;
  if (picked && holds(picked.values)) known = picked;
  else if (row && holds(row.values)) known = own(row.links, field.name);
  const [settled] = useDebouncedValue(value, 200);
  const [fetched] = useChosen(source, known || !value || settled !== value ? [] : [value]);
  const link = known ?? fetched;

  function pick(choice: Choice): void {
    setPicked(choice);
    if (onPick) onPick(choice.values);
    else onChange(toEntry(field, own(choice.values, field.name) ?? choice.value));
  }

  const isRaw = field.control === 'raw-id';
  const isRadio = field.control === 'radio-horizontal' || field.control === 'radio-vertical';
  return (
    <div className={classes.picker}>
      {isRaw && <KeyInput {...widget} link={link} />}
      {isRadio && <RowRadios {...widget} source={source} value={value} link={link} onPick={pick} />}
      {!isRaw && !isRadio && (
        <RowPicker
          source={source}
          input={input}
          label={link ? rowLabel(link) : (value ?? '')}
          placeholder={placeholder || t`Search…`}
          onPick={pick}
          onClear={() => onChange('')}
        />
      )}
      {isRaw && <LookupButton source={source} target={target} label={field.label} onPick={pick} />}
      <OpenRelatedButton source={source} link={link} onSaved={pick} />
      <AddRelatedButton source={source} target={target} onAdded={pick} />
    </div>
  );
}
