import type { InlineEdit } from '@teal/contracts';
import { inlineOrder, inlinePlaces, inlineScope, Place } from '@teal/editing';
import { formatNumber, inSentence, t } from '@teal/i18n';
import { rowId } from '@teal/model';
import { WHOLE_FORM } from '@teal/platform';
import { rowsById } from '@teal/rows';
import type { BoundInline } from '@teal/site';
import { lockFor } from '../statements.js';
import { Write } from '../write.js';
import { copiedValues } from './copied-values.js';
import { orderRows } from './order-rows.js';
import { Plan } from './plan.js';
import { findConflicts, readValues } from './read-values.js';
import { limitFaults } from './save-limits.js';
import { tie } from './tie.js';

type Edit = Pick<InlineEdit, 'values' | 'was' | 'inlines'>;

const MOST_COPIED = 1000;

/** Reads what was sent for a row and, to any depth, for its inlines. */
export async function readTree(
  write: Write,
  plan: Plan,
  { values = {}, was = {}, inlines = {} }: Edit,
): Promise<void> {
  const { place, source } = plan;
  if (!source) await findConflicts(plan, was);
  await readValues(write, plan, source ? await copiedValues(write.session, source, place, values) : values);
  const sent = new Map(Object.entries(inlines));
  if (place.row && sent.size === 0) return;
  for (const inline of await place.inlines()) {
    const edits = sent.get(inline.name);
    sent.delete(inline.name);
    // A new row has to meet the limits of the inlines that were left out, too.
    if (edits ?? (!place.row && !inline.automatic)) await readSet(write, plan, inline, edits ?? []);
  }
  for (const [name, edits] of sent)
    if (edits.length > 0) plan.errors.add(name, t`This form has no such inline.`);
}

/** The rows that ids can name: those of the original for a copy, and otherwise the parent's own, locked. */
async function namedRows(
  { session }: Write,
  parent: Plan,
  inline: BoundInline,
  edits: readonly InlineEdit[],
): Promise<Map<string, Place>> {
  const { source, place } = parent;
  const byId = (places: readonly Place[]): Map<string, Place> =>
    new Map(places.map((each) => [(each.row && rowId(each.model, each.row)) ?? '', each]));
  const ids = edits.flatMap(({ id }) => (id === undefined || id === null ? [] : String(id)));
  if (source) {
    const own = (await source.inlines()).find(({ name }) => name === inline.name);
    if (!own) return new Map();
    // Where rows stay with the original, one that the person has edited comes along all the same.
    if (inline.options.copy === false || !(await place.child(inline).may('add'))) {
      const edited = await rowsById(session, own.admin, ids, await inlineScope(source, own));
      return byId([...edited.values()].map((row) => source.child(own, row)));
    }
    const { places, more } = await inlinePlaces(session, source, own, {
      limit: MOST_COPIED,
      order: await inlineOrder(source, own),
    });
    if (more)
      parent.errors.add(
        inline.name,
        t`There are more than ${formatNumber(MOST_COPIED)} rows here, which is too many to copy.`,
      );
    return byId(more ? [] : places);
  }
  if (!place.row || ids.length === 0) return new Map();
  const lock = lockFor(inline.admin.model, edits.some((edit) => edit.delete) ? 'UPDATE' : 'NO KEY UPDATE');
  const rows = await rowsById(session, inline.admin, ids, await inlineScope(place, inline), lock);
  return byId([...rows.values()].map((row) => place.child(inline, row)));
}

async function planRow(
  write: Write,
  parent: Plan,
  inline: BoundInline,
  edit: InlineEdit,
  named: Place | undefined,
  index?: number,
): Promise<Plan> {
  const isCopy = parent.source !== undefined;
  const place = named && !isCopy ? named : parent.place.child(inline);
  const action = edit.delete ? 'delete' : place.row ? 'change' : 'add';
  // Leaving a row out of a copy, or dropping one that was never saved, deletes nothing.
  if (action === 'delete' && !place.row) return new Plan(place, 'none', index, parent);
  if (!(await place.may(action))) return refused(parent, inline, index, place.refusal(action));
  const plan = new Plan(place, action, index, parent);
  if (action === 'delete') await findConflicts(plan, edit.was ?? {});
  else {
    plan.source = isCopy ? named : undefined;
    await readTree(write, plan, edit);
  }
  if (action === 'add') tie(plan, parent.place.row);
  return plan;
}

function refused(parent: Plan, inline: BoundInline, index: number | undefined, message: string): Plan {
  const plan = new Plan(parent.place.child(inline), 'none', index, parent);
  plan.errors.add(WHOLE_FORM, message);
  return plan;
}

async function readSet(
  write: Write,
  parent: Plan,
  inline: BoundInline,
  edits: readonly InlineEdit[],
): Promise<void> {
  const named = await namedRows(write, parent, inline, edits);
  const label = inSentence(inline.label);
  const planned = new Map<string, Plan>();
  const others: Plan[] = [];
  const moves = new Map<Plan, string | null>();
  for (const [index, edit] of edits.entries()) {
    const id = edit.id === undefined || edit.id === null ? undefined : String(edit.id);
    const found = id === undefined ? undefined : named.get(id);
    let plan: Plan;
    if (id !== undefined && !(found && (await found.may('view'))))
      plan = refused(
        parent,
        inline,
        index,
        t`This ${inSentence(parent.model.label)} has no such ${label}. It may have been deleted.`,
      );
    else if (id !== undefined && planned.has(id))
      plan = refused(parent, inline, index, t`This ${label} was sent twice.`);
    else plan = await planRow(write, parent, inline, edit, found, index);
    limitFaults(write, plan);
    if (id !== undefined && !planned.has(id) && found) planned.set(id, plan);
    else others.push(plan);
    if (edit.after !== undefined && (plan.action === 'add' || plan.action === 'change'))
      moves.set(plan, edit.after === null ? null : String(edit.after));
  }
  const existing = new Map<string, Plan>();
  for (const [id, place] of named) {
    const plan = planned.get(id) ?? (parent.source && (await planRow(write, parent, inline, {}, place)));
    if (plan) existing.set(id, plan);
  }
  const set = { inline, rows: [...existing.values(), ...others] };
  parent.sets.push(set);
  await orderRows(write, parent, set, existing, moves);
}
