import type { Count } from '@teal/contracts';
import { countOf, formatNumber, inSentence, plural, t } from '@teal/i18n';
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
    const rows = countOf(ids.size, names);
    return elsewhere > 0
      ? plural(
          ids.size,
          '{0} selected, {1} not on this page',
          '{0} selected, {1} not on this page',
          rows,
          formatNumber(elsewhere),
        )
      : plural(ids.size, '{0} selected', '{0} selected', rows);
  }
  const except = formatNumber(ids.size);
  if (!count.exact || count.value === null) {
    const rows = inSentence(names.labelPlural);
    return ids.size > 0 ? t`All matching ${rows} selected, but ${except}` : t`All matching ${rows} selected`;
  }
  if (ids.size === 0) return t`All ${countOf(count.value, names)} selected`;
  const left = Math.max(0, count.value - ids.size);
  return plural(left, '{0} selected, all but {1}', '{0} selected, all but {1}', countOf(left, names), except);
}
