import { byLocale } from '@teal/i18n';
import { plainDigits } from './plainDigits';

const WITH_POINT = /^[+-]?\d*\.\d*(e[+-]?\d*)?$/i;
const ARABIC_DECIMAL_SIGN = '\u066b';

const convention = byLocale((locale) => {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(123456789.5);
  const decimal = parts.find(({ type }) => type === 'decimal')?.value ?? '.';
  const group = `[${plainDigits(parts.find(({ type }) => type === 'group')?.value ?? '') || ' '}]`;
  // India writes 12,34,567.
  const size = parts.filter(({ type }) => type === 'integer').at(-2)?.value.length ?? 3;
  const grouped = (digits: number): string =>
    `[1-9]\\d{0,${digits - 1}}(?:${group}\\d{${digits}})*${group}\\d{3}`;
  const whole = `\\d*|${grouped(3)}|${grouped(size)}`;
  const form = new RegExp(`^([+-]?)(${whole})(?:[${decimal}${ARABIC_DECIMAL_SIGN}](\\d*))?([eE][+-]?\\d*)?$`);
  return { decimal, form };
});

/** A number's text with the locale's decimal sign. It is not grouped, since ids and years are numbers too. */
export function localNumber(wire: string): string {
  const { decimal } = convention();
  return decimal !== '.' && WITH_POINT.test(wire) ? wire.replace('.', decimal) : wire;
}

/** A number in the locale's form as the server takes it. Any other text is left for the server to judge. */
export function wireNumber(typed: string): string {
  const [, sign = '', whole, fraction, exponent = ''] = convention().form.exec(plainDigits(typed)) ?? [];
  if (whole === undefined) return typed;
  return `${sign}${whole.replace(/\D/g, '')}${fraction === undefined ? '' : `.${fraction}`}${exponent}`;
}
