import type { Count } from '@teal/contracts';
import { countOf, formatNumber, inSentence } from '../models/wording';

/** Such as "101–200 of about 1,000,000 books". `offset` is null where the page's place is unknown. */
export function describeCount(
  names: { label: string; labelPlural: string },
  { value, exact }: Count,
  { offset, length }: { offset: number | null; length: number },
): string {
  // An estimate below the rows already seen is plainly wrong.
  const known = value !== null && (exact || value >= (offset ?? 0) + length);
  const total = known
    ? `${exact ? '' : 'about '}${countOf(value, names)}`
    : `many ${inSentence(names.labelPlural)}`;
  if (exact && value === length) return total;
  if (offset === null) return `${formatNumber(length)} of ${total}`;
  return `${formatNumber(offset + 1)}–${formatNumber(offset + length)} of ${total}`;
}
