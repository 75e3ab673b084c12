import { belonging, inlineLimits } from '@teal/editing';
import { countOf, t } from '@teal/i18n';
import { plural } from '@teal/model';
import { exactCount } from '@teal/rows';
import { type InlineSet, Plan } from '../plan/plan.js';
import { Write } from '../write.js';

/** A save may leave a parent outside its limits if it was so already, but may not take it further out. */
export async function checkLimits(
  { session }: Write,
  { place, errors }: Plan,
  { inline, rows }: InlineSet,
): Promise<void> {
  const { minNum, maxNum } = await inlineLimits(place, inline);
  const howMany = (action: Plan['action']): number => rows.filter((row) => row.action === action).length;
  const growth = howMany('add') - howMany('delete');
  const mayFallShort = minNum > 0 && (place.row ? growth < 0 : await place.child(inline).may('add'));
  const mayExceed = maxNum !== null && growth > 0;
  if (!mayFallShort && !mayExceed) return;
  // The parent's row is locked, so two saves count one after the other.
  const enough = mayExceed ? maxNum : minNum - growth;
  const stored = place.row
    ? await exactCount(session, inline.admin.model.table, await belonging(place, inline), enough)
    : 0;
  const some = (count: number): string =>
    countOf(count, { label: inline.label, labelPlural: plural(inline.label) });
  if (mayFallShort && stored + growth < minNum)
    errors.add(inline.name, t`There must be at least ${some(minNum)}.`);
  if (mayExceed && stored + growth > maxNum)
    errors.add(inline.name, t`There can be at most ${some(maxNum)}.`);
}
