import { t } from '@teal/i18n';
import type { SheetCell, TypedCell } from '../read/sheet.js';
import { clockOfSerial, fromSerial } from '../serial-dates.js';
import { readBoolean } from './booleans.js';
import { CellError } from './cell-error.js';
import { type Convention, isDated, ISO_MOMENT, isNumeric, SERIAL } from './convention.js';
import { DATE_ORDERS, type DateOrder, isoDay, readClock, readMoment } from './dates.js';
import { DECIMAL_SIGNS, plainSigns, readNumber, shownDouble, wholeNumber } from './numbers.js';

const OUT_OF_ORDER: Record<DateOrder, () => string> = {
  'day-first': () => t`This is no date with the day first, as the column's others have.`,
  'month-first': () => t`This is no date with the month first, as the column's others have.`,
  'year-first': () => t`This is no date with the year first, as the column's others have.`,
};

function only(readings: readonly (string | undefined)[]): string | undefined {
  const [first, second] = new Set(readings.filter((reading) => reading !== undefined));
  if (second !== undefined) throw new CellError(t`This could mean ${first} or ${second}.`);
  return first;
}

function numberOfText(text: string, { decimal }: Convention): string {
  if (/^-?\d+$/.test(text)) return text;
  const number = only((decimal ? [decimal] : DECIMAL_SIGNS).map((sign) => readNumber(text, sign)));
  if (number === undefined && decimal && DECIMAL_SIGNS.some((sign) => readNumber(text, sign)))
    throw new CellError(
      decimal === 'point'
        ? t`This is no number with a decimal point, as the column's others have.`
        : t`This is no number with a decimal comma, as the column's others have.`,
    );
  return number ?? text.trim();
}

function momentOfText(text: string, { order, century, epoch = 1900 }: Convention): string {
  if (ISO_MOMENT.test(text)) return text;
  if (SERIAL.test(text)) return fromSerial(Number(text.replace(',', '.')), epoch) ?? text;
  const readings = (order ? [order] : DATE_ORDERS).map((each) => {
    const moment = readMoment(text, each);
    if (moment?.shortYear && century === undefined) throw new CellError(t`Write the year with four digits.`);
    return (
      moment && `${isoDay(moment, century ?? 0)}${moment.time ? `T${moment.time}` : ''}${moment.zone ?? ''}`
    );
  });
  const moment = only(readings);
  if (moment === undefined && order && DATE_ORDERS.some((each) => readMoment(text, each)))
    throw new CellError(OUT_OF_ORDER[order]());
  return moment ?? text;
}

const withoutMidnight = (moment: string): string => moment.replace(/T00:00:00(\.0+)?$/, '');

function ofText(text: string, convention: Convention): string | null {
  const { kind } = convention;
  if (kind === 'text') return text;
  if (text.trim() === '') return null;
  if (kind === 'boolean') return String(readBoolean(text) ?? text);
  if (kind === 'time') return readClock(plainSigns(text)) ?? text;
  if (kind === 'integer') return wholeNumber(numberOfText(text, convention), true);
  if (isNumeric(kind)) return numberOfText(text, convention);
  const moment = momentOfText(text.trim(), convention);
  return kind === 'date' ? withoutMidnight(moment) : moment;
}

function ofTyped({ type, text }: TypedCell, convention: Convention): string | null {
  const { kind } = convention;
  if (type === 'error') throw new CellError(t`The spreadsheet has ${text} here in place of a value.`);
  if (type === 'date') return kind === 'timestamp' || kind === 'instant' ? text : withoutMidnight(text);
  if (type !== 'number' && type !== 'double') return text;
  if (isDated(kind) || kind === 'boolean') return ofText(text, convention);
  if (type === 'number') return kind === 'integer' ? wholeNumber(text, false) : text;
  if (kind === 'time') return clockOfSerial(Number(text));
  if (kind === 'float') return text;
  // A spreadsheet keeps 15 digits, so a longer number with an exponent has lost some.
  const isWhole = kind === 'integer' || (kind === 'text' && /e\+?\d/i.test(text));
  return isWhole ? wholeNumber(shownDouble(text), Math.abs(Number(text)) >= 1e15) : shownDouble(text);
}

/**
 * A cell in the standard spelling of its kind: a plain number, `true` or `false`, or ISO 8601. Text that is no such
 * value comes back as it is, for the field's own type to refuse.
 */
export function readCell(cell: SheetCell, convention: Convention): string | null | undefined {
  if (cell === null || cell === undefined) return cell;
  return typeof cell === 'string' ? ofText(cell, convention) : ofTyped(cell, convention);
}
