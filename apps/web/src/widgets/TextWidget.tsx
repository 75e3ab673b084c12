import { Input, Textarea } from '@mantine/core';
import { tAs } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { isText } from './entry';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

const EXAMPLES = new Map([
  ['time', tAs('a pattern for times')`HH:MM:SS`],
  ['binary', '\\x00ff'],
]);

export function TextWidget({ shape, entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  const { widget, control, rows } = shape;
  const value = typeof entry === 'string' ? entry : '';
  // A one-line input would drop the line ends of a value that has some.
  const [hadLines] = useState(value.includes('\n'));
  const isShort = widget === 'integer' || widget === 'decimal' || widget === 'time';
  const shared = {
    ...input,
    value,
    placeholder: placeholder || EXAMPLES.get(widget),
    autoComplete: 'off',
    spellCheck: isText(shape),
  };

  // These types would trim and recode the value, so only their keyboards are asked for.
  if (control === 'email' || control === 'url')
    return (
      <Input
        {...shared}
        inputMode={control}
        spellCheck={false}
        autoCapitalize="none"
        onChange={({ target }) => onChange(target.value)}
      />
    );
  if (isShort || widget === 'uuid' || (widget === 'text' && !hadLines && rows === undefined)) {
    const className = isShort ? classes.short : widget === 'uuid' ? classes.mono : undefined;
    return <Input {...shared} className={className} onChange={({ target }) => onChange(target.value)} />;
  }
  return (
    <Textarea
      {...shared}
      className={isText(shape) ? classes.text : `${classes.text} ${classes.mono}`}
      autosize
      minRows={rows}
      maxRows={Math.max(20, rows ?? 0)}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
