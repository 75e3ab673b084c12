import type { FormField, FormRow, Wire } from '@teal/contracts';
import type { ReactNode } from 'react';
import type { Place } from '../drafts/place';
import { ForeignKeyInput } from '../relations/ForeignKeyInput';
import { type Entry, toEntry } from '../widgets/entry';
import { Widget } from '../widgets/Widget';
import type { InputBinding, WidgetProps } from '../widgets/WidgetProps';
import { clearedEntry } from './clearedEntry';
import { FieldFrame, type Framing } from './FieldFrame';
import { FieldMenu } from './FieldMenu';
import { FileInput } from './FileInput';
import { placeholderOf } from './placeholderOf';
import { SecretInput } from './SecretInput';

export interface FieldProps extends Framing {
  field: FormField;
  /** The value as its input holds it (see `toEntry` and `toWire`). Undefined while it is left blank. */
  entry: Entry | undefined;
  /** Undefined leaves the field blank, or as it is stored. */
  onChange: (entry: Entry | undefined) => void;
  /** Where a relation's choices come from and a file goes. Without it, both are entered as text. */
  place?: Place;
  /** The row as it was read, for the labels of its links. */
  row?: FormRow;
  /** The value that the row holds. */
  stored?: Wire;
  /** Takes every column of a picked foreign key, in place of `onChange`. */
  onPick?: (values: Record<string, Wire>) => void;
  /** Wraps or replaces the usual input. */
  around?: (usual: ReactNode, input: InputBinding) => ReactNode;
}

/** An extra field is stored nowhere, so it has no NULL to tell from "no". */
function isTick({ kind, widget }: FormField): boolean {
  return kind === 'extra' && widget === 'boolean';
}

/** Checkboxes and radio buttons have no placeholder, so when left blank they show what that stands for. */
function shownEntry({ field, entry }: FieldProps): Entry | undefined {
  if (isTick(field)) return entry === true;
  const isRadio = field.control === 'radio-horizontal' || field.control === 'radio-vertical';
  const usual = field.default?.value;
  return entry === undefined && isRadio && usual !== undefined ? toEntry(field, usual) : entry;
}

function inputFor(props: FieldProps, widget: WidgetProps): ReactNode {
  const { field, place } = props;
  if (field.secret || field.control === 'password') return <SecretInput {...widget} />;
  if (place && (field.control === 'file' || field.control === 'image'))
    return <FileInput {...widget} field={field} place={place} stored={props.stored} />;
  if (place && field.target !== undefined) {
    const { row, onPick } = props;
    return (
      <ForeignKeyInput
        {...widget}
        field={field}
        target={field.target}
        place={place}
        row={row}
        onPick={onPick}
      />
    );
  }
  return <Widget {...widget} />;
}

/** Any field that holds one value, with its label, help and error. */
export function Field(props: FieldProps): ReactNode {
  const { field, onChange, row, around = (usual) => usual } = props;
  const entry = shownEntry(props);
  const adding = (row?.id ?? null) === null || field.kind === 'extra';
  // A default that the input already shows is no further choice.
  const hasDefault =
    field.default !== null &&
    (field.default.value === undefined || (entry === undefined && field.widget !== 'boolean'));
  const widget = (input: InputBinding): WidgetProps => ({
    shape: field,
    entry,
    input,
    placeholder: placeholderOf(field, entry, adding),
    optional: !isTick(field) && ((field.nullable && !field.required) || (adding && hasDefault)),
    onChange: (next) => onChange(next === '' ? clearedEntry(props) : next),
  });
  return (
    <FieldFrame
      {...props}
      changed={props.changed && !adding}
      required={field.required && (adding || !field.secret) && field.widget !== 'boolean'}
      menu={<FieldMenu {...props} adding={adding} />}
    >
      {(input) => around(inputFor(props, widget(input)), input)}
    </FieldFrame>
  );
}
