import type { Shape } from '@teal/contracts';
import { isoDate, localDate } from './localDate';
import { localNumber, wireNumber } from './localNumber';

type Widget = Shape['widget'] | undefined;

function isNumber(widget: Widget): boolean {
  return widget === 'integer' || widget === 'decimal';
}

export function hasDay(widget: Widget): boolean {
  return widget === 'date' || widget === 'timestamp' || widget === 'timestamptz';
}

/** A number or a date as the locale writes it. */
export function localText(widget: Widget, text: string): string {
  if (isNumber(widget)) return localNumber(text);
  return hasDay(widget) ? localDate(text) : text;
}

/** The reverse of `localText`. */
export function wireText(widget: Widget, text: string): string {
  if (isNumber(widget)) return wireNumber(text);
  return hasDay(widget) ? isoDate(text) : text;
}
