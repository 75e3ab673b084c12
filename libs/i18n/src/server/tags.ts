const RIGHT_TO_LEFT = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;
const MOST_WISHES = 20;

/** A language tag as `Intl` spells it, if it is one. */
export function canonicalTag(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).baseName;
  } catch {
    return undefined;
  }
}

export const languagePart = (tag: string): string => tag.replace(/-.*/, '');

export function directionOf(tag: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.test(new Intl.Locale(tag).maximize().script ?? '') ? 'rtl' : 'ltr';
}

/** The tags of an Accept-Language header, the most wanted first. */
export function wishesIn(header: string): string[] {
  return header
    .split(',', MOST_WISHES)
    .map((part) => ({
      tag: part.replace(/;.*/, '').trim(),
      weight: Number(/;\s*q=([\d.]+)/.exec(part)?.[1] ?? 1),
    }))
    .filter(({ tag, weight }) => weight > 0 && tag !== '*' && tag !== '')
    .sort((a, b) => b.weight - a.weight)
    .flatMap(({ tag }) => canonicalTag(tag) ?? []);
}
