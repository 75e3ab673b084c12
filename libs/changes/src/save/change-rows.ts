import type { BodyOf, ResponseOf } from '@teal/contracts';
import { Place } from '@teal/editing';
import { formatNumber, inSentence, t } from '@teal/i18n';
import { FieldErrors, WHOLE_FORM } from '@teal/platform';
import { noSuchRow, rowsById } from '@teal/rows';
import { Plan } from '../plan/plan.js';
import { findConflicts, readValues } from '../plan/read-values.js';
import { limitFaults } from '../plan/save-limits.js';
import type { WriteContext } from '../write-context.js';
import { Write } from '../write.js';
import { saveAll } from './save-all.js';

const MOST_ROWS = 10_000;

/** Saves the editable cells of a list's rows: all of them, or none. */
export function changeRows(
  context: WriteContext,
  { rows }: BodyOf<'changeRows'>,
): Promise<ResponseOf<'changeRows'>> {
  const { session, access, admin } = context;
  const label = inSentence(admin.model.label);
  return Write.run(context, async (write) => {
    await access.require(admin, 'change');
    if (rows.length > MOST_ROWS)
      throw FieldErrors.of(['rows'], t`Send at most ${formatNumber(MOST_ROWS)} rows.`);
    const stored = await rowsById(
      session,
      admin,
      rows.map(({ id }) => String(id)),
      await access.scope(admin),
      'NO KEY UPDATE',
    );
    const seen = new Set<string>();
    const plans: Plan[] = [];
    for (const { id, values, was = {} } of rows) {
      const place = new Place(access, admin, stored.get(String(id)));
      const plan = new Plan(place, 'change');
      plans.push(plan);
      if (!place.row) plan.errors.add(WHOLE_FORM, noSuchRow(admin).message);
      else if (seen.has(String(id))) plan.errors.add(WHOLE_FORM, t`This ${label} was sent twice.`);
      else if (!(await place.may('change')))
        plan.errors.add(WHOLE_FORM, t`You may not change this ${label}.`);
      else {
        await findConflicts(plan, was, 'list');
        await readValues(write, plan, values, 'list');
      }
      limitFaults(write, plan);
      seen.add(String(id));
    }
    await saveAll(
      write,
      plans.map((plan, index) => [`rows.${index}.`, plan]),
    );
    return {
      changed: plans.filter(({ saved }) => saved).length,
      messages: write.messages.length > 0 ? write.messages : undefined,
    };
  });
}
