import type { Right } from '@teal/access';
import { Plan, requireRules, withUpkeep, type Write, writePlans } from '@teal/changes';
import { Place } from '@teal/editing';
import { t } from '@teal/i18n';
import { type Assignments, columnsOf, type Field, type StoredRow } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { compileUpdateEach } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';

export const keptByDatabase = (): string =>
  t`A trigger, rule or policy in the database kept this change from being made.`;

/** Whether some code is to hear of each changed row. */
export function hearsOfChanges({ options, model }: ModelAdmin): boolean {
  return options.saveModel !== undefined || options.saveRelated !== undefined || model.lifecycle.listens;
}

/** A change that the configuration makes, and that the form's rules therefore do not limit. The grants of `right` do. */
export function trustedPlan(
  { access }: Write,
  admin: ModelAdmin,
  row: StoredRow,
  values: Assignments,
  right: Right | null = 'change',
): Plan {
  const plan = new Plan(new Place(access, admin, row), 'change');
  plan.right = right;
  const grants = access.grants(admin);
  for (const [field, assignment] of values) {
    // Passing over a hidden field's present value would tell what it is.
    const isSeen = right === null || grants.shows(field, row);
    if (isSeen && assignment.text === row.get(field.column)) continue;
    if (admin.model.key.includes(field)) throw FieldErrors.of([], t`A row's key cannot be changed.`);
    plan.assignments.set(field, assignment);
  }
  return plan;
}

/** One statement for each set of changed columns. */
async function updateTogether(
  { session, journal }: Write,
  admin: ModelAdmin,
  plans: readonly Plan[],
): Promise<void> {
  const { model } = admin;
  const key = columnsOf(model.key);
  const groups = new Map<string, { fields: Field[]; rows: (string | null)[][] }>();
  for (const plan of plans) {
    const [{ row }, values] = [plan.place, plan.values()];
    if (!row) throw new Error('Only a stored row can be changed.');
    const fields = [...values.keys()];
    const name = fields.map((field) => field.name).join('\0');
    const group = groups.get(name) ?? { fields, rows: [] };
    group.rows.push([
      ...key.map((column) => row.get(column) ?? null),
      ...[...values.values()].map(({ text }) => text),
    ]);
    groups.set(name, group);
    // The journal reads the rows again when it makes their entries.
    journal.saved(admin, 'change', row, row);
  }
  for (const { fields, rows } of groups.values()) {
    const columns = columnsOf(fields);
    const shared = new Map(
      [...withUpkeep(model, new Map(), 'update')].filter(([column]) => !columns.includes(column)),
    );
    const changed = await session.cells(
      compileUpdateEach({ table: model.table, key, columns, rows, shared }),
    );
    if (changed.length !== rows.length) throw FieldErrors.of([], keptByDatabase());
  }
}

/** Writes changes to locked rows of one model: together, unless code is to hear of each. Throws if any is refused. */
export async function savePlans(write: Write, admin: ModelAdmin, plans: readonly Plan[]): Promise<void> {
  const changing = plans.filter(({ touched, assignments }) => touched || assignments.size > 0);
  if (!hearsOfChanges(admin)) {
    await updateTogether(
      write,
      admin,
      changing.filter((plan) => plan.values().size > 0),
    );
  } else if (!(await writePlans(write, changing, { anyScope: true }))) {
    throw (
      changing.find(({ errors }) => errors.size > 0)?.errors.toError() ?? FieldErrors.of([], keptByDatabase())
    );
  }
  // All of them, as an action's own SQL may have moved a row that has no new values here.
  await requireRules(write, plans, true);
}
