import { t } from '@teal/i18n';
import { CellError } from './cell-error.js';

export const DECIMAL_SIGNS = ['point', 'comma'] as const;
export type DecimalSign = (typeof DECIMAL_SIGNS)[number];

/** Thousands in threes, or as India groups them. */
const pattern = (decimal: string, group: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${group} '’])(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3})(?:[${decimal}](\\d*))?(e[+-]?\\d{1,4})?$`,
    'i',
  );

const PATTERNS: Readonly<Record<DecimalSign, RegExp>> = {
  point: pattern('.', ','),
  comma: pattern(',', '.'),
};

/** Full-width digits and signs, the typographic minus and special spaces, as ASCII. */
export function plainSigns(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[！-～]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0))
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .trim();
}

/** With a point and no grouping. Undefined if the text is no number by that convention. */
export function readNumber(input: string, sign: DecimalSign): string | undefined {
  const text = plainSigns(input);
  const negative = /^-(.*)$|^\((.*)\)$|^(.*)-$/.exec(text);
  const unsigned = negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : text.replace(/^\+/, '');
  const [, whole, , fraction = '', exponent = ''] = PATTERNS[sign].exec(unsigned.trim()) ?? [];
  if (whole === undefined || whole + fraction === '') return undefined;
  return `${negative ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${fraction && `.${fraction}`}${exponent}`;
}

/** From this many digits on, a spreadsheet shows a number with an exponent, and saves it so in CSV. */
const SHORTENED_FROM = 12;

/** `12.0` and `1.2E+3` as digits alone. A number with a fraction is given back as it is. */
export function wholeNumber(text: string, mayBeShortened: boolean): string {
  const [, sign, whole, fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? [];
  if (whole === undefined) return text;
  const [digits, point] = [whole + fraction, whole.length + Number(exponent)];
  if (/[1-9]/.test(digits.slice(Math.max(point, 0)))) return text;
  if (mayBeShortened && point > digits.length && point >= SHORTENED_FROM)
    throw new CellError(
      t`A spreadsheet has cut digits off this number. Format the column as text, and fill it in again.`,
    );
  return sign + (digits.slice(0, Math.max(point, 0)).padEnd(point, '0') || '0');
}

/** A spreadsheet's number as it shows it: `0.30000000000000004` is meant as `0.3`. */
export function shownDouble(text: string): string {
  if (text.length <= 15 || !/[.e]/i.test(text)) return text;
  const digits = text
    .replace(/e.*|\D/gi, '')
    .replace(/^0+/, '')
    .replace(/0+$/, '');
  return digits.length <= 15 ? text : String(Number(Number(text).toPrecision(15)));
}
