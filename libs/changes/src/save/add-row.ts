import type { BodyOf, SavedRow } from '@teal/contracts';
import { findPlace, offersSaveAs, Place } from '@teal/editing';
import { inSentence, t } from '@teal/i18n';
import { FieldErrors } from '@teal/platform';
import { Plan } from '../plan/plan.js';
import { readTree } from '../plan/read-tree.js';
import { limitInlineRows } from '../plan/save-limits.js';
import type { WriteContext } from '../write-context.js';
import { Write } from '../write.js';
import { savePage } from './save-all.js';

export function addRow(context: WriteContext, body: BodyOf<'addRow'>): Promise<SavedRow> {
  const { session, access, admin } = context;
  return Write.run(context, async (write) => {
    await access.require(admin, 'add');
    const plan = new Plan(new Place(access, admin), 'add');
    if (body.copyOf !== undefined) {
      plan.source = await findPlace(session, access, admin, { id: String(body.copyOf) });
      if (!(await offersSaveAs(plan.source)))
        throw FieldErrors.of(
          ['copyOf'],
          t`This ${inSentence(admin.model.label)} cannot be saved as a new one.`,
        );
    }
    limitInlineRows(body);
    await readTree(write, plan, body);
    return savePage(write, plan);
  });
}
