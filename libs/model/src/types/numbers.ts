import { plural, t } from '@teal/i18n';
import { expectString, ORDER_LOOKUPS, ValueError, type ValueType } from './value-type.js';

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;
const SPECIAL = /^(NaN|[+-]?Infinity)$/;
const notANumber = (): string => t`Enter a number, with a point before any decimals.`;
const tooLongForJson = (): string => t`Send a number this long as a string, so that no digit is lost.`;

export function integerType(name: string, bits: 16 | 32 | 64): ValueType {
  const most = 2n ** BigInt(bits - 1) - 1n;
  const fromText = (text: string): string => {
    if (!/^[+-]?\d{1,100}$/.test(text.trim())) throw new ValueError(t`Enter a whole number.`);
    const value = BigInt(text.trim());
    if (value > most || value < -most - 1n)
      throw new ValueError(t`Enter a number from ${-most - 1n} to ${most}.`);
    return String(value);
  };
  return {
    name,
    widget: 'integer',
    lookups: ORDER_LOOKUPS,
    toWire: bits === 64 ? String : Number,
    fromText,
    fromWire(value) {
      if (typeof value !== 'number') return fromText(expectString(value, () => t`Enter a whole number.`));
      if (bits === 64 && Math.abs(value) > Number.MAX_SAFE_INTEGER) throw new ValueError(tooLongForJson());
      return fromText(String(value));
    },
  };
}

function decimalText(text: string): string {
  const trimmed = text.trim();
  if (!DECIMAL.test(trimmed) && !SPECIAL.test(trimmed)) throw new ValueError(notANumber());
  return trimmed;
}

/** How far a number's digits reach before and after the point; undefined for zero, NaN and the infinities. */
function reach(text: string): { before: number; after: number } | undefined {
  const [, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return undefined;
  const point = whole.length + Number(exponent);
  return { before: point - first, after: digits.search(/[1-9]0*$/) + 1 - point };
}

export function numericType(name: string): ValueType {
  const [, precision, scale = '0'] = /\((\d+)(?:,(-?\d+))?\)/.exec(name) ?? [];
  const checkSize = (text: string): void => {
    if (precision === undefined) return;
    if (text.endsWith('Infinity')) throw new ValueError(t`Enter a finite number.`);
    const digits = reach(text);
    const [before, after] = [Number(precision) - Number(scale), Number(scale)];
    if (digits && digits.before > before) throw new ValueError(t`Enter a number below ${10 ** before}.`);
    if (!digits || digits.after <= after) return;
    if (after < 0) throw new ValueError(t`Enter a multiple of ${10 ** -after}.`);
    throw new ValueError(
      after === 0
        ? t`Enter a whole number.`
        : plural(after, 'Use at most {n} decimal place.', 'Use at most {n} decimal places.'),
    );
  };
  return {
    name,
    widget: 'decimal',
    lookups: ORDER_LOOKUPS,
    toWire: String,
    fromText: decimalText,
    fromWire(value) {
      const text = decimalText(typeof value === 'number' ? String(value) : expectString(value, notANumber));
      const digits = reach(text);
      if (typeof value === 'number' && digits && digits.before + digits.after > 15) {
        throw new ValueError(tooLongForJson());
      }
      checkSize(text);
      return text;
    },
  };
}

export function floatType(name: string, bits: 32 | 64): ValueType {
  const fromText = (input: string): string => {
    const text = decimalText(input);
    const value = bits === 32 ? Math.fround(Number(text)) : Number(text);
    if (reach(text) && (value === 0 || !Number.isFinite(value))) {
      throw new ValueError(t`The number is outside the range of ${name}.`);
    }
    return text;
  };
  return {
    name,
    widget: 'decimal',
    lookups: ORDER_LOOKUPS,
    toWire: (text) => (SPECIAL.test(text) ? text : Number(text)),
    fromText,
    fromWire: (value) =>
      fromText(typeof value === 'number' ? String(value) : expectString(value, notANumber)),
  };
}
