import { fieldWithRole } from '@teal/model';
import { Session } from '@teal/platform';
import { exactCount, targetsOf } from '@teal/rows';
import { all, any, EVERY_ROW, isNull, not } from '@teal/selection';
import { Plan } from '../plan/plan.js';

const MOST_COUNTED = 10_001;

/** How many links each many-to-many field that a save sets will have. A new row sets all that its form offers. */
export async function linkCounts(
  session: Session,
  { place, form, linkEdits, errors }: Plan,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const { kind, name, writable } of place.row ? [] : (form?.entries.values() ?? []))
    if (kind === 'many-to-many' && writable && !errors.has(name)) counts.set(name, 0);
  for (const { reach, ids, add, remove } of linkEdits) {
    const { relation, scope } = reach;
    if (!place.row) {
      counts.set(relation.name, ids.length);
      continue;
    }
    const deletedAt = fieldWithRole(relation.target, 'deleted');
    const kept = all([
      targetsOf(relation, place.row),
      not(all([remove, scope])),
      deletedAt ? isNull(deletedAt.column) : EVERY_ROW,
    ]);
    counts.set(
      relation.name,
      await exactCount(session, relation.target.table, any([add, kept]), MOST_COUNTED),
    );
  }
  return counts;
}
