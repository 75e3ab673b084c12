import type { BodyOf, SavedRow } from '@teal/contracts';
import { Place } from '@teal/editing';
import { findRow, noSuchRow } from '@teal/rows';
import { Plan } from '../plan/plan.js';
import { readTree } from '../plan/read-tree.js';
import { limitInlineRows } from '../plan/save-limits.js';
import type { WriteContext } from '../write-context.js';
import { Write } from '../write.js';
import { savePage } from './save-all.js';

/** Writes only the fields whose value is new, so two people who change different fields both win. */
export function changeRow(context: WriteContext, id: string, body: BodyOf<'changeRow'>): Promise<SavedRow> {
  const { session, access, admin } = context;
  return Write.run(context, async (write) => {
    await access.require(admin, 'change');
    const before = await findRow(session, access, admin, id, { lock: 'NO KEY UPDATE' });
    if (!before) throw noSuchRow(admin);
    await access.require(admin, 'change', before);
    const plan = new Plan(new Place(access, admin, before), 'change');
    limitInlineRows(body);
    await readTree(write, plan, body);
    return savePage(write, plan);
  });
}
