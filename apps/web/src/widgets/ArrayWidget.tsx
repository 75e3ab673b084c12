import { Button, CloseButton } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { isText } from './entry';
import { ScalarWidget } from './ScalarWidget';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

export function ArrayWidget({ shape, entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  const items = Array.isArray(entry) ? entry : [];
  const element = { widget: 'text' as const, ...shape.element, options: shape.options };
  const blank = isText(element) ? '' : null;

  function add(): void {
    flushSync(() => onChange([...items, blank]));
    document.getElementById(`${input.id}-${items.length}`)?.focus();
  }

  return (
    <div className={classes.items}>
      {items.map((item, index) => (
        <div key={index} className={classes.item}>
          <ScalarWidget
            shape={element}
            entry={item}
            optional={false}
            placeholder={item === null ? 'NULL' : t`Empty text`}
            input={{ ...input, id: `${input.id}-${index}`, 'aria-label': t`Item ${index + 1}` }}
            onChange={(next) => onChange(items.with(index, next === '' ? blank : next))}
          />
          <CloseButton
            mt={2}
            iconSize={16}
            aria-label={t`Remove item ${index + 1}`}
            onClick={() => onChange(items.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div className={classes.line}>
        <Button variant="default" leftSection={<IconPlus size={14} />} onClick={add}>{t`Add item`}</Button>
        {items.length === 0 && (
          <span className={classes.hint}>{Array.isArray(entry) ? t`Empty list` : placeholder}</span>
        )}
      </div>
    </div>
  );
}
