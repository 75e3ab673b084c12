import { formatNumber } from './formats.ts';
import { currentTexts } from './texts.ts';
import { isSingular, tAs, translate } from './translate.ts';

const CAPITAL_NOUNS = /^(de|lb)\b/;

/** A label as it reads inside a sentence: "Order line" loses its capital, "API key" and German nouns keep it. */
export function inSentence(given: string): string {
  const label = translate(given);
  if (CAPITAL_NOUNS.test(currentTexts().language) || /^\p{Lu}\p{Lu}/u.test(label)) return label;
  return label.charAt(0).toLowerCase() + label.slice(1);
}

/** "1 book" or "1,200 books". */
export function countOf(
  count: number,
  names: { readonly label: string; readonly labelPlural: string },
): string {
  const name = inSentence(isSingular(count) ? names.label : names.labelPlural);
  return tAs('a number of things')`${formatNumber(count)} ${name}`;
}
