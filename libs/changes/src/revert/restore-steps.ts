import { type FormEntry, Place } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { type Field, fieldOfColumn, rowId } from '@teal/model';
import { FieldErrors, WHOLE_FORM } from '@teal/platform';
import { findRow, rowLabel } from '@teal/rows';
import { Plan } from '../plan/plan.js';
import { saveAll } from '../save/save-all.js';
import type { ReadContext } from '../write-context.js';
import type { Write } from '../write.js';
import { askedEntries } from './asks.js';
import { pointingPlan } from './relink.js';
import { needsRights } from './restore-rights.js';
import { inRounds, loosenable, type Returning, rowOf } from './returning-rows.js';

/** One row's plan, and what is asked for it under which prefix. */
export interface Step {
  readonly plan: Plan;
  readonly label: string;
  readonly prefix: string;
  readonly asked: readonly FormEntry[];
}

function planOf(context: ReadContext, { recorded: { admin }, values, parents }: Returning): Plan {
  const plan = new Plan(new Place(context.access, admin), 'add');
  const { model } = admin;
  const isComputed = ({ column }: Field): boolean => column.generated && !column.numbered;
  for (const field of model.fields.values()) {
    if (Object.hasOwn(values, field.column.name) && !isComputed(field))
      plan.assignments.set(field, { text: values[field.column.name] ?? null });
  }
  const tied = [...parents.keys()].flatMap(({ pairs }) =>
    pairs.flatMap(({ from }) => fieldOfColumn(model, from) ?? []),
  );
  for (const field of needsRights(context, admin) ? tied : model.fields.values()) plan.unchecked.add(field);
  plan.restored = new Map(plan.assignments);
  plan.touched = true;
  return plan;
}

export async function stepOf(context: ReadContext, row: Returning, isRoot: boolean): Promise<Step> {
  const { admin, entry } = row.recorded;
  const plan = planOf(context, row);
  if (!isRoot && !needsRights(context, admin)) return { plan, label: entry.rowId, prefix: '', asked: [] };
  return {
    plan,
    label: rowLabel(admin, rowOf(row.values)),
    prefix: isRoot ? '' : `dependants.${entry.id}.`,
    asked: await askedEntries(plan, entry.secretColumns),
  };
}

/** Only what is asked for has an input, so every other objection is told with its row's name. */
export function errorsOf(steps: readonly Step[]): FieldErrors {
  const errors = new FieldErrors();
  for (const { plan, label, prefix, asked } of steps) {
    for (const [name, message] of plan.errors.entries()) {
      const about = [
        t`${translate(plan.model.label)} “${label}”`,
        ...(name === WHOLE_FORM ? [] : [inSentence(plan.labelOf(name))]),
      ];
      if (asked.some((entry) => entry.name === name)) errors.add(prefix + name, message);
      else errors.add(WHOLE_FORM, t`${about.join(', ')}: ${message}`);
    }
  }
  return errors;
}

async function save(write: Write, steps: readonly Step[]): Promise<void> {
  try {
    if (steps.length > 0)
      await saveAll(
        write,
        steps.map(({ plan }) => ['', plan]),
      );
  } catch (error) {
    errorsOf(steps).throwIfAny();
    throw error;
  }
}

const plainStep = (plan: Plan): Step => ({
  plan,
  label: plan.place.row ? rowLabel(plan.place.admin, plan.place.row) : '',
  prefix: '',
  asked: [],
});

/** Adds the rows, and then points others at them. */
export async function writeSteps(
  write: Write,
  steps: ReadonlyMap<Returning, Step>,
  relinks: readonly Plan[],
): Promise<void> {
  const later: Step[] = [];
  for (const { rows, postponed } of inRounds(steps.keys())) {
    const [row] = postponed[0] ?? [];
    const plan = row && steps.get(row)?.plan;
    const columns = postponed.flatMap(([, key]) => loosenable(key));
    for (const field of columns.flatMap((column) => (plan && fieldOfColumn(plan.model, column)) ?? [])) {
      plan?.assign(field, null);
      plan?.restored?.set(field, { text: null });
    }
    await save(
      write,
      rows.flatMap((each) => steps.get(each) ?? []),
    );
    if (!row || !plan?.saved) continue;
    const { admin } = plan.place;
    const stored =
      (await findRow(write.session, write.access, admin, rowId(admin.model, plan.saved) ?? '')) ?? plan.saved;
    later.push(
      plainStep(
        pointingPlan(
          write,
          admin,
          stored,
          columns.map((column) => [column, row.values[column.name] ?? null]),
        ),
      ),
    );
  }
  await save(write, [...later, ...relinks.map(plainStep)]);
}
