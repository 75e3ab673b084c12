import type { TableRow } from '@teal/admin';
import { belonging, type FormEntry, inlineOrder } from '@teal/editing';
import { rowId } from '@teal/model';
import { WHOLE_FORM } from '@teal/platform';
import { selectWhole } from '@teal/rows';
import { inlineChanges, type InlineSet, Plan } from '../plan/plan.js';
import { Write } from '../write.js';
import { brokenDecorators } from './entity-decorators.js';
import { judge, type Objection } from './verdict.js';

const MOST_JUDGED = 10_000;

/** A field's new value as the row holds it, which for an entity is its property. */
function newValue(plan: Plan, entry: FormEntry): unknown {
  if (entry.kind === 'extra') return plan.extra.get(entry.name);
  if (entry.kind === 'many-to-many')
    return plan.linkEdits.find(({ reach }) => reach.relation === entry.reach.relation)?.ids;
  const given = entry.kind === 'column' ? plan.assignments.get(entry.field)?.given : undefined;
  if (given === undefined || given === null) return undefined;
  const { object } = plan;
  if (Object.hasOwn(object, entry.name)) return object[entry.name];
  return (
    entry.name.split('.').reduce<unknown>((owner, name) => (owner as TableRow | undefined)?.[name], object) ??
    given
  );
}

/** Code that reads a value which is missing or was refused may trip over that; the person then has an error to mend already. */
async function unlessTripped(
  isFaulty: () => boolean,
  work: () => Promise<Objection[]>,
): Promise<Objection[]> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TypeError && isFaulty()) return [];
    throw error;
  }
}

async function validateFields({ request }: Write, plan: Plan): Promise<void> {
  for (const entry of plan.form?.entries.values() ?? []) {
    if (!entry.validators?.length || plan.errors.has(entry.name)) continue;
    const value = newValue(plan, entry);
    if (value === undefined || value === null) continue;
    for (const validator of entry.validators) {
      const objections = await judge(
        validator,
        () => ({
          ...plan.place.access.request,
          transaction: request.transaction,
          value,
        }),
        () => value,
      );
      for (const { path, message } of objections)
        plan.errors.add(entry.name, path.length > 0 ? `${path.join('.')}: ${message}` : message);
    }
  }
}

/** Runs the entity's decorators, and the `validate` hooks of the row's fields and of the whole row. */
export async function validateRow(write: Write, plan: Plan): Promise<void> {
  const faulty = new Set(plan.errors.entries().map(([name]) => name));
  const objections = await brokenDecorators(write.session, plan);
  await validateFields(write, plan);
  for (const { validate } of plan.place.layers) {
    if (!validate) continue;
    const whole = (): object => ({ ...plan.object, ...Object.fromEntries(plan.extra) });
    objections.push(
      ...(await unlessTripped(
        () => plan.errors.size > 0,
        () => judge(validate, () => plan.submitted(write), whole),
      )),
    );
  }
  for (const { path, message } of objections) {
    // A schema's path may lead into a field, as in `printing.binding`.
    const names = path.map((_, index) => path.slice(0, path.length - index).join('.'));
    const name = names.find((each) => plan.form?.entries.has(each)) ?? names[0] ?? WHOLE_FORM;
    if (name === WHOLE_FORM || !faulty.has(name)) plan.report([name], message);
  }
}

async function rowsAfterSave(
  { session }: Write,
  parent: Plan,
  { inline, rows }: InlineSet,
): Promise<TableRow[]> {
  const { model } = inline.admin;
  const query = {
    where: await belonging(parent.place, inline),
    order: await inlineOrder(parent.place, inline),
    limit: MOST_JUDGED + 1,
  };
  const stored = parent.place.row ? await selectWhole(session, model, query) : [];
  if (stored.length > MOST_JUDGED)
    throw new Error(
      `validateSet of ${inline.labelPlural} read more than ${MOST_JUDGED} rows; use transaction.query.`,
    );
  const planned = new Map(
    rows.flatMap((plan) => (plan.place.row ? [[rowId(model, plan.place.row), plan] as const] : [])),
  );
  const kept = stored.flatMap((row) => {
    const plan = planned.get(rowId(model, row));
    return plan?.action === 'delete' ? [] : [plan?.object ?? (model.lifecycle.materialize(row) as TableRow)];
  });
  return [...kept, ...rows.filter(({ action }) => action === 'add').map(({ object }) => object)];
}

export async function validateSet(write: Write, parent: Plan, set: InlineSet): Promise<void> {
  const { validateSet: validator } = set.inline.options;
  if (!validator || (parent.place.row && set.rows.length === 0)) return;
  const everyRow = (): Promise<TableRow[]> => rowsAfterSave(write, parent, set);
  const request = (): Parameters<Extract<typeof validator, (request: never) => unknown>>[0] => ({
    ...write.request,
    ...inlineChanges(set),
    parent: parent.object,
    all: everyRow,
  });
  const isFaulty = (): boolean => [parent, ...set.rows].some(({ errors }) => errors.size > 0);
  for (const { message } of await unlessTripped(isFaulty, () => judge(validator, request, everyRow)))
    parent.errors.add(set.inline.name, message);
}
