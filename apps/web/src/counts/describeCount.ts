import type { Count } from '@teal/contracts';
import { countOf, formatNumber, inSentence, t, tAs } from '@teal/i18n';

/** Such as "101–200 of about 1,000,000 books". `offset` is null where the page's place is unknown. */
export function describeCount(
  names: { label: string; labelPlural: string },
  { value, exact }: Count,
  { offset, length }: { offset: number | null; length: number },
): string {
  // An estimate below the rows already seen is plainly wrong.
  const known = value !== null && (exact || value >= (offset ?? 0) + length);
  if (exact && value === length) return countOf(length, names);
  const shown =
    offset === null ? formatNumber(length) : `${formatNumber(offset + 1)}–${formatNumber(offset + length)}`;
  if (!known) return t`${shown} of many ${inSentence(names.labelPlural)}`;
  const total = countOf(value, names);
  return exact ? tAs('part of a total')`${shown} of ${total}` : t`${shown} of about ${total}`;
}
