import { Place } from '@teal/editing';
import { type Column, fieldOfColumn, type StoredRow } from '@teal/model';
import type { Cell } from '@teal/platform';
import { rowsById } from '@teal/rows';
import { EVERY_ROW } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { Plan } from '../plan/plan.js';
import type { ReadContext } from '../write-context.js';
import type { Unlinked } from './deleted-with.js';
import { needsRights } from './restore-rights.js';
import { byAdmin, grouped } from './returning-rows.js';

/** A change that points a stored row at one that has just come back. */
export function pointingPlan(
  { access }: Pick<ReadContext, 'access'>,
  admin: ModelAdmin,
  row: StoredRow,
  values: Iterable<readonly [Column, Cell]>,
): Plan {
  const plan = new Plan(new Place(access, admin, row), 'change');
  for (const [column, text] of values) {
    const field = fieldOfColumn(admin.model, column);
    if (field) plan.assign(field, text);
  }
  plan.touched = true;
  return plan;
}

/** Plans for the rows that lost their foreign key, have been given no other since, and are the person's to change. */
export async function relinkPlans(
  context: ReadContext,
  unlinked: readonly Unlinked[],
  lock: boolean,
): Promise<Plan[]> {
  const { session, access } = context;
  const plans: Plan[] = [];
  for (const [admin, group] of byAdmin(unlinked, (each) => each.admin)) {
    const isGuarded = needsRights(context, admin);
    if (!(isGuarded ? await access.can(admin, 'change') : access.site.readOnlyReason(admin) === null))
      continue;
    const byRow = grouped(group, ({ entry }) => entry.rowId);
    const rows = await rowsById(
      session,
      admin,
      [...byRow.keys()],
      isGuarded ? await access.scope(admin) : EVERY_ROW,
      lock ? 'NO KEY UPDATE' : undefined,
    );
    for (const [id, row] of rows) {
      const values = (byRow.get(id) ?? []).flatMap(({ entry: { before, after }, key }) => {
        const columns = key.pairs.map(({ from }) => from).filter(({ name }) => Object.hasOwn(before, name));
        const isUntouched = columns.every((column) => row.get(column) === after[column.name]);
        return isUntouched ? columns.map((column) => [column, before[column.name] ?? null] as const) : [];
      });
      const plan = pointingPlan(context, admin, row, values);
      const writable = isGuarded
        ? (await access.can(admin, 'change', row)) && (await access.writable(admin, row))
        : () => true;
      if (values.length > 0 && writable && [...plan.assignments.keys()].every(writable)) plans.push(plan);
    }
  }
  return plans;
}
