import { inSentence, t } from '@teal/i18n';
import { rowId } from '@teal/model';
import { WHOLE_FORM } from '@teal/platform';
import { Plan } from '../plan/plan.js';

function checkRepeats(plans: readonly Plan[]): void {
  for (const [index, plan] of plans.entries()) {
    const label = inSentence(plan.model.label);
    const before = plans.slice(0, index);
    if (plan.action === 'delete') {
      if (plans.some(({ action }) => action === 'change'))
        plan.errors.add(WHOLE_FORM, t`This form also saves this ${label}, so it cannot delete it.`);
      else if (before.length > 0)
        plan.errors.add(WHOLE_FORM, t`This form deletes this ${label} in another place already.`);
    }
    for (const [field, { text }] of plan.assignments) {
      if (before.some(({ assignments }) => assignments.has(field) && assignments.get(field)?.text !== text))
        plan.report([field.name], t`This ${label} is on the form twice, with two different values here.`);
    }
  }
}

/** A form can show one row in several inlines, and the last to be written must not undo the others. The plans are of one model. */
export function checkRepeatedRows(plans: readonly Plan[]): void {
  // A bulk update is judged with one row that stands for all, whose key cannot be read.
  if (plans.length < 2) return;
  const byId = new Map<string, Plan[]>();
  for (const plan of plans) {
    const id = plan.place.row && rowId(plan.model, plan.place.row);
    if (id) byId.set(id, [...(byId.get(id) ?? []), plan]);
  }
  for (const repeats of byId.values()) if (repeats.length > 1) checkRepeats(repeats);
}
