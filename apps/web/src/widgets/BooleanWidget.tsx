import { Checkbox } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { ChoiceWidget } from './ChoiceWidget';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

const OPTIONS = [
  { value: 'true', label: t`Yes` },
  { value: 'false', label: t`No` },
];

/** A checkbox where there are two states, and a menu where NULL or a default is a third. */
export function BooleanWidget(props: WidgetProps): ReactNode {
  const { entry, onChange, optional, input } = props;
  if (!optional && typeof entry === 'boolean') {
    return (
      <Checkbox
        {...input}
        className={classes.check}
        checked={entry}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  }
  return (
    <ChoiceWidget
      {...props}
      shape={{ widget: 'choice', options: OPTIONS }}
      entry={typeof entry === 'boolean' ? String(entry) : null}
      onChange={(choice) => onChange(choice === '' ? '' : choice === 'true')}
    />
  );
}
