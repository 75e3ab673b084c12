import type { Choice, ExtraField } from '@teal/admin';
import { t } from '@teal/i18n';
import { builtInType, ValueError } from '@teal/model';
import type { ExtraEntry, FormEntry, Option } from './form.js';
import { checkTextFormat } from './text-formats.js';

const TYPE_NAMES = { integer: 'int4', decimal: 'numeric', boolean: 'bool' } as Partial<
  Record<string, string>
>;

export function optionsOf(choices: readonly Choice[]): Option[] {
  return choices.map((choice) => (typeof choice === 'string' ? { value: choice, label: choice } : choice));
}

export function extraEntry(name: string, { type = 'text', initial, ...options }: ExtraField): ExtraEntry {
  const known = builtInType(TYPE_NAMES[type] ?? type);
  return {
    kind: 'extra',
    name,
    writable: true,
    options,
    validators: options.validate && [options.validate],
    offered: options.choices && optionsOf(options.choices),
    type: type === 'text' ? { ...known, widget: 'text' } : known,
    initial,
  };
}

export const requiredMessage = (): string => t`This field is required.`;

/** Throws a `ValueError` for a value that the entry's own options refuse. */
export function checkOptionsAllow({ options, offered }: FormEntry, value: unknown): void {
  const blank =
    value === null ||
    (typeof value === 'string' && value.trim() === '') ||
    (Array.isArray(value) && value.length === 0);
  if (blank && options.required) throw new ValueError(requiredMessage());
  if (typeof value === 'string') checkTextFormat(options.widget, value);
  if (value === null || !offered) return;
  const isOffered = (each: unknown): boolean => offered.some((option) => option.value === String(each));
  if ([value].flat().every(isOffered)) return;
  throw new ValueError(
    offered.length > 0
      ? t`Choose one of: ${offered.map((option) => option.value).join(', ')}.`
      : t`There is nothing to choose here.`,
  );
}

/** An extra field's value as hooks get it. One that was not sent has its initial value. */
export function readExtra(entry: ExtraEntry, given: unknown): string | number | boolean | null {
  const value = given === undefined ? (entry.initial ?? null) : given;
  const read = value === null ? null : entry.type.fromWire(value);
  checkOptionsAllow(entry, value);
  // As with a box that must be ticked, such as "I agree".
  if (value === false && entry.options.required) throw new ValueError(requiredMessage());
  if (read === null) return null;
  return ['integer', 'decimal', 'boolean', 'uuid'].includes(entry.type.widget)
    ? (entry.type.toWire(read) as string | number | boolean)
    : (value as string);
}
