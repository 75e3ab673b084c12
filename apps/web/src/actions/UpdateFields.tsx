import { Button, CloseButton, Menu } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { Wire } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useId, useRef } from 'react';
import { flushSync } from 'react-dom';
import { fieldError } from '../api/ApiError';
import { own } from '../api/own';
import { Field } from '../fields/Field';
import { toEntry } from '../widgets/entry';
import classes from './Actions.module.css';
import type { FieldsProps } from './ParamFields';

/** The built-in update: the person picks the fields to change, and the others stay as they are. */
export function UpdateFields({
  modelKey,
  fields,
  entries,
  error,
  onChange,
}: FieldsProps & { modelKey: string }): ReactNode {
  const id = useId();
  const adder = useRef<HTMLButtonElement>(null);
  const chosen = [...entries.keys()].flatMap((name) => fields.find((field) => field.name === name) ?? []);
  const others = fields.filter(({ name, readOnly }) => !readOnly && !entries.has(name));

  function add(name: string): void {
    flushSync(() => onChange(new Map(entries).set(name, undefined)));
    document.getElementById(`${id}-${name}`)?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }

  function remove(name: string): void {
    flushSync(() => onChange(new Map([...entries].filter(([other]) => other !== name))));
    adder.current?.focus();
  }

  function point(values: Record<string, Wire>): void {
    const next = new Map(entries);
    for (const field of fields) {
      const value = own(values, field.name);
      if (value !== undefined) next.set(field.name, toEntry(field, value));
    }
    onChange(next);
  }

  return (
    <div className={classes.fields}>
      {chosen.map((field) => (
        <div key={field.name} className={classes.chosen}>
          <Field
            // Stored rows get no default, so a blank input must not promise one.
            field={{ ...field, default: null, automatic: false }}
            frameId={`${id}-${field.name}`}
            place={{ modelKey }}
            entry={entries.get(field.name)}
            error={fieldError(error, field.name)}
            onChange={(entry) => onChange(new Map(entries).set(field.name, entry))}
            onPick={point}
          />
          {field.kind === 'column' && (
            <CloseButton
              aria-label={t`Leave ${field.label} as it is`}
              title={t`Leave this field as it is`}
              onClick={() => remove(field.name)}
            />
          )}
        </div>
      ))}
      {others.length > 0 && (
        <Menu position="bottom-start" returnFocus={false}>
          <Menu.Target>
            <Button
              ref={adder}
              variant="default"
              className={classes.adder}
              leftSection={<IconPlus size={14} />}
            >
              {chosen.some(({ kind }) => kind === 'column') ? t`Another field` : t`Choose a field`}
            </Button>
          </Menu.Target>
          <Menu.Dropdown className={classes.menu}>
            {others.map(({ name, label }) => (
              <Menu.Item key={name} onClick={() => add(name)}>
                {label}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
    </div>
  );
}
