import { judgeSnapshots } from '@teal/access';
import type { Entry } from '@teal/audit-log';
import type { RevertPreview } from '@teal/contracts';
import { type FormEntry, Place } from '@teal/editing';
import { type Field, fieldOfColumn, inSentence, isField, type Model, rowId } from '@teal/model';
import { FieldErrors, type Queryable, TealError, WHOLE_FORM } from '@teal/platform';
import { findRow, rowLabel } from '@teal/rows';
import type { ModelAdmin } from '@teal/site';
import { Plan } from '../plan/plan.js';
import { readValues } from '../plan/read-values.js';
import { saveAll, savedRow } from '../save/save-all.js';
import type { ReadContext } from '../write-context.js';
import type { Write } from '../write.js';
import { askedEntries, describeAsked, NOT_ASKED, takeAnswers } from './asks.js';
import { deletedWith, type Recorded } from './deleted-with.js';
import { needsRights, pointingPlan, relinkPlans } from './relink.js';
import { byAdmin, grouped, inRounds, lacksRequired, loosenable, type Returning, rowOf, stillThere, tieTogether } from './returning-rows.js';
import type { Reversal } from './reversal.js';

/** A restore is one request and one transaction. */
const MOST_ROWS = 10_000;

const tableOf = ({ ref }: Model): string => `${ref.schema}.${ref.table}`;
const adminOf = ({ recorded }: Returning): ModelAdmin => recorded.admin;
const counted = (count: number, { label, labelPlural }: Model): string => `${count.toLocaleString('en')} ${inSentence(count === 1 ? label : labelPlural)}`;

interface Step {
  readonly plan: Plan;
  readonly label: string;
  readonly prefix: string;
  readonly asked: readonly FormEntry[];
}

/** It takes the right that deleting did, and one grant to add each row with all its fields. */
async function requireRights(context: ReadContext, rows: readonly Recorded[]): Promise<void> {
  const { session, access } = context;
  for (const [admin, group] of byAdmin(rows, (each) => each.admin)) {
    if (admin.model !== context.admin.model && !needsRights(context, admin)) continue;
    const judged = await judgeSnapshots(session, access, admin, group.map(({ entry }) => entry.before));
    const mayAdd = await access.permits(admin, 'add');
    for (const row of judged) {
      const grants = row ? access.grants(admin).giving('add', row) : [];
      if (row && (mayAdd || admin.model.key.length === 0) && grants.some(({ locked }) => ![...locked].some(isField)) && (await access.mayCascade(admin, row))) continue;
      const what = admin.model === context.admin.model && group.length === 1 ? `this ${inSentence(admin.model.label)}` : `the ${inSentence(admin.model.labelPlural)} that come back with it`;
      throw new TealError('forbidden', `Restoring takes the rights to delete ${what}, and to add ${group.length === 1 ? 'it' : 'them'} with every field.`);
    }
  }
}

function planOf(context: ReadContext, { recorded: { admin }, values, parents }: Returning): Plan {
  const plan = new Plan(new Place(context.access, admin), 'add');
  const { model } = admin;
  const isComputed = ({ column }: Field): boolean => column.generated && !column.numbered;
  for (const field of model.fields.values()) {
    if (Object.hasOwn(values, field.column.name) && !isComputed(field)) plan.assignments.set(field, { text: values[field.column.name] ?? null });
  }
  const tied = [...parents.keys()].flatMap(({ pairs }) => pairs.flatMap(({ from }) => fieldOfColumn(model, from) ?? []));
  for (const field of needsRights(context, admin) ? tied : model.fields.values()) plan.unchecked.add(field);
  plan.restored = new Map(plan.assignments);
  plan.touched = true;
  return plan;
}

/** Only what is asked for has an input, so every other objection is told with its row's name. */
function errorsOf(steps: readonly Pick<Step, 'plan' | 'label' | 'prefix' | 'asked'>[]): FieldErrors {
  const errors = new FieldErrors();
  for (const { plan, label, prefix, asked } of steps) {
    for (const [name, message] of plan.errors.entries()) {
      const about = [`${plan.model.label} “${label}”`, ...(name === WHOLE_FORM ? [] : [inSentence(plan.labelOf(name))])];
      if (asked.some((entry) => entry.name === name)) errors.add(prefix + name, message);
      else errors.add(WHOLE_FORM, `${about.join(', ')}: ${message}`);
    }
  }
  return errors;
}

async function save(write: Write, steps: readonly Step[]): Promise<void> {
  try {
    if (steps.length > 0) await saveAll(write, steps.map(({ plan }) => ['', plan]));
  } catch (error) {
    errorsOf(steps).throwIfAny();
    throw error;
  }
}

const plainStep = (plan: Plan): Step => ({ plan, label: plan.place.row ? rowLabel(plan.place.admin, plan.place.row) : '', prefix: '', asked: [] });

async function writeRows(write: Write, steps: ReadonlyMap<Returning, Step>): Promise<void> {
  const later: Step[] = [];
  for (const { rows, postponed } of inRounds(steps.keys())) {
    const [row] = postponed[0] ?? [];
    const plan = row && steps.get(row)?.plan;
    const columns = postponed.flatMap(([, key]) => loosenable(key));
    for (const field of columns.flatMap((column) => (plan && fieldOfColumn(plan.model, column)) ?? [])) {
      plan?.assign(field, null);
      plan?.restored?.set(field, { text: null });
    }
    await save(write, rows.flatMap((each) => steps.get(each) ?? []));
    if (!row || !plan?.saved) continue;
    const { admin } = plan.place;
    const stored = (await findRow(write.session, write.access, admin, rowId(admin.model, plan.saved) ?? '')) ?? plan.saved;
    later.push(plainStep(pointingPlan(write, admin, stored, columns.map((column) => [column, row.values[column.name] ?? null]))));
  }
  await save(write, later);
}

/** Adds a deleted row again under its own key, with the rows that went with it, and points back at it those that lost it. */
export async function restoration(
  context: ReadContext,
  ledger: Queryable,
  entry: Entry,
  { leaveOut, lock }: { leaveOut: readonly string[]; lock: boolean },
): Promise<Reversal> {
  const { session, access, admin } = context;
  const subject = inSentence(admin.model.label);
  await access.require(admin, 'add');
  await access.require(admin, 'delete');
  const first = { admin, entry };
  await requireRights(context, [first]);
  if (entry.erased.length > 0) throw new TealError('conflict', `Values of this ${subject} have been erased from the log, so it cannot be restored.`);

  const { deleted, unlinked } = await deletedWith(ledger, context, first, MOST_ROWS);
  if (deleted.length + unlinked.length > MOST_ROWS)
    throw new TealError('conflict', `More than ${MOST_ROWS.toLocaleString('en')} rows went with this ${subject}, which is too many to restore here. The log has them all.`);
  const there = await stillThere(session, deleted);
  if (there.has(first)) throw new TealError('conflict', `Its key is in use: this ${subject} is back already, or another has taken its place.`);

  const returning = (recorded: Recorded): Returning => ({ recorded, values: { ...recorded.entry.before }, parents: new Map() });
  const isWanted = ({ admin: { model } }: Recorded): boolean => !leaveOut.includes(tableOf(model));
  const isLost = (each: Recorded): boolean => each.entry.erased.length > 0 || (lacksRequired(each) && !(needsRights(context, each.admin) && each.admin.model.key.length > 0));
  const wanted = deleted.slice(1).filter((each) => !there.has(each) && isWanted(each));
  const root = returning(first);
  const rows = new Set([root, ...wanted.filter((each) => !isLost(each)).map(returning)]);
  await requireRights(context, wanted.filter(({ entry: { erased } }) => erased.length === 0));
  const orphans = await tieTogether(session, root, rows);
  const back = new Set([...there, ...[...rows].map(({ recorded }) => recorded)]);
  const relinks = await relinkPlans(context, unlinked.filter((each) => back.has(each.parent) && isWanted(each)), lock);

  const steps = new Map<Returning, Step>();
  for (const row of rows) {
    const plan = planOf(context, row);
    const asked = await askedEntries(plan, row.recorded.entry.secretColumns);
    const prefix = row === root ? '' : `dependants.${row.recorded.entry.id}.`;
    steps.set(row, { plan, prefix, asked: row === root || needsRights(context, adminOf(row)) ? asked : [], label: needsRights(context, adminOf(row)) || row === root ? rowLabel(adminOf(row), rowOf(row.values)) : row.recorded.entry.rowId });
  }
  const staying = (some: readonly Recorded[], why: string): string[] =>
    byAdmin(some, (each) => each.admin).map(([{ model }, { length }]) => `${counted(length, model)} cannot come back: ${why}.`);
  const unmapped = [...admin.model.table.columns.values()].filter((column) => !column.generated && !fieldOfColumn(admin.model, column));
  const notes = [
    ...(unmapped.length > 0 ? [`The log has only the fields of the ${subject}, so its table's other columns get their defaults.`] : []),
    ...staying(wanted.filter(isLost), 'the log lacks a secret or an erased value'),
    ...staying(orphans.map(({ recorded }) => recorded), 'another row that is needed is gone'),
  ];

  return {
    async preview() {
      const listed = (plans: readonly Plan[], effect: 'restore' | 'relink'): RevertPreview['dependants'] =>
        [...grouped(plans, ({ model }) => model)].map(([model, { length: count }]) => ({ table: tableOf(model), label: count === 1 ? model.label : model.labelPlural, count, effect }));
      const asks: RevertPreview['asks'] = [];
      for (const { plan, label, prefix, asked } of steps.values())
        if (asked.length > 0) asks.push({ prefix, table: prefix ? tableOf(plan.model) : null, label, fields: await describeAsked(plan, asked) });
      const others = [...steps.values()].slice(1).map(({ plan }) => plan);
      return { label: steps.get(root)?.label ?? '', changes: {}, manyToMany: {}, dependants: [...listed(others, 'restore'), ...listed(relinks, 'relink')], asks, notes };
    },
    async run(write, sent) {
      for (const { plan, prefix, asked } of steps.values()) await readValues(write, plan, takeAnswers(sent, prefix, asked));
      const errors = errorsOf([...steps.values()]);
      for (const name of sent.keys()) errors.add(name, NOT_ASKED);
      errors.throwIfAny();
      await writeRows(write, steps);
      await save(write, relinks.map(plainStep));
      return { ...(await savedRow(write, admin, entry.rowId)), notes };
    },
  };
}
