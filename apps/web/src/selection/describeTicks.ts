import type { Count } from '@teal/contracts';
import { countOf, formatNumber, inSentence } from '../models/wording';
import type { Ticks } from './ticks';

/** Such as "3 books selected, 1 not on this page". `count` is of the rows that match. */
export function describeTicks(
  names: { label: string; labelPlural: string },
  { all, ids }: Ticks,
  count: Count,
  pageIds: readonly string[],
): string {
  if (!all) {
    const elsewhere = ids.size - pageIds.filter((id) => ids.has(id)).length;
    const rest = elsewhere > 0 ? `, ${formatNumber(elsewhere)} not on this page` : '';
    return `${countOf(ids.size, names)} selected${rest}`;
  }
  const except = ids.size > 0 ? ` but ${formatNumber(ids.size)}` : '';
  if (!count.exact || count.value === null)
    return `All matching ${inSentence(names.labelPlural)} selected${except && `,${except}`}`;
  if (ids.size === 0) return `All ${countOf(count.value, names)} selected`;
  return `${countOf(Math.max(0, count.value - ids.size), names)} selected, all${except}`;
}
