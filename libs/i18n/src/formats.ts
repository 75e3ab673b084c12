import { currentTexts } from './texts.ts';

/** Making a formatter costs far more than using one. */
export function byLocale<Made>(make: (locale: string) => Made): () => Made {
  const made = new Map<string, Made>();
  return () => {
    const { locale } = currentTexts();
    const found = made.get(locale) ?? make(locale);
    made.set(locale, found);
    return found;
  };
}

const numbers = byLocale((locale) => new Intl.NumberFormat(locale, { numberingSystem: 'latn' }));
const conjunctions = byLocale((locale) => new Intl.ListFormat(locale, { type: 'conjunction' }));
const disjunctions = byLocale((locale) => new Intl.ListFormat(locale, { type: 'disjunction' }));

export const formatNumber = (value: number | bigint): string => numbers().format(value);

/** "a, b, and c". */
export const allOf = (items: Iterable<string>): string => conjunctions().format(items);

/** "a, b, or c". */
export const anyOf = (items: Iterable<string>): string => disjunctions().format(items);
