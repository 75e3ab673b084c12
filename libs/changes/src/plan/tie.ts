import { t } from '@teal/i18n';
import { fieldOfColumn, type StoredRow } from '@teal/model';
import { WHOLE_FORM } from '@teal/platform';
import { Plan } from './plan.js';

/** Points a new inline row at its parent, as far as the parent exists yet. */
export function tie(plan: Plan, parent: StoredRow | undefined): void {
  const { pairs = [], constants = [] } = plan.place.within?.inline ?? {};
  for (const [field, text] of constants) plan.assign(field, text);
  for (const { from, to } of pairs) {
    const [field, text] = [fieldOfColumn(plan.model, to), parent?.get(from)];
    if (text === null)
      plan.errors.add(
        WHOLE_FORM,
        t`This row cannot refer to its parent while the parent's "${from.name}" is empty.`,
      );
    else if (field && text !== undefined) plan.assign(field, text);
  }
}
