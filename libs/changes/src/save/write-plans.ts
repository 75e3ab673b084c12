import { columnsOf, type StoredRow } from '@teal/model';
import { TealError, WHOLE_FORM } from '@teal/platform';
import { compileUpdate, matching } from '@teal/selection';
import type { BoundInline, ModelAdmin } from '@teal/site';
import { checkTargets } from '../check/check-in-database.js';
import { byModel } from '../check/check-plans.js';
import { rulesBroken } from '../check/check-rules.js';
import { asRefusal } from '../check/verdict.js';
import { explainDeleteFailure } from '../constraint-errors.js';
import { deleteStored } from '../delete/delete-row.js';
import type { Note } from '../journal.js';
import { inlineChanges, type InlineSet, Plan } from '../plan/plan.js';
import { tie } from '../plan/tie.js';
import { insertOne, updateOne } from '../row-writes.js';
import { around } from '../wrapping-hook.js';
import { Write } from '../write.js';
import { applyLinkEdit } from './many-to-many.js';

/** Ends the writing once a refusal has been put on its plan. */
class Refused extends Error {}

/** Puts a refusal from within one row's steps on that row. */
async function guarded(plan: Plan, work: () => Promise<void>, inline?: BoundInline): Promise<void> {
  try {
    await work();
  } catch (error) {
    const explained = plan.action === 'delete' ? explainDeleteFailure(error, plan.model) : error;
    const refusal = asRefusal(explained, plan.model)?.entries();
    if (refusal) {
      for (const message of new Set(refusal.map(([, each]) => each)))
        plan.report(
          inline ? [inline.name] : refusal.filter(([, each]) => each === message).map(([name]) => name),
          message,
        );
    } else if (plan.action === 'delete' && explained instanceof TealError)
      plan.errors.add(WHOLE_FORM, explained.message);
    else throw error;
    throw new Refused();
  }
}

/** A unique order cannot hold one number twice even for a moment, so moved rows first step aside. */
async function stepAside(
  { session }: Write,
  { inline: { admin, orderField: field }, rows, lastOrder }: InlineSet,
): Promise<void> {
  const { table, key } = admin.model;
  if (
    !field ||
    lastOrder === undefined ||
    ![...table.constraints.values()].some(({ columns, check }) => !check && columns.includes(field.column))
  )
    return;
  const moved = rows.flatMap(({ place, assignments }) =>
    place.row && assignments.has(field) ? place.row : [],
  );
  for (const [index, row] of moved.entries())
    await session.cells(
      compileUpdate(
        table,
        matching(columnsOf(key), [row]),
        new Map([[field.column, String(lastOrder + 1n + BigInt(index))]]),
        [],
      ),
    );
}

async function writeSet(write: Write, parent: Plan, note: Note, set: InlineSet): Promise<void> {
  const { inline, rows } = set;
  const doing = (action: Plan['action']): Plan[] => rows.filter((row) => row.action === action);
  if (rows.every(({ action }) => action === 'none')) return;
  for (const row of doing('add')) tie(row, parent.saved);
  // A foreign key that shares a column with the tie is whole only now.
  if (
    !parent.place.row &&
    [...inline.admin.model.relations.values()].some(({ hops }) => hops[0].pairs.length > 1)
  )
    await checkTargets(write, doing('add'));
  if (rows.some(({ errors }) => errors.size > 0)) throw new Refused();

  // Rows go before others come, so that a new row can take a unique value over.
  const save = async (): Promise<void> => {
    for (const row of doing('delete')) {
      await guarded(row, async () => {
        const own = row.place.row && (await deleteStored(write, inline.admin, row.place.row));
        if (own) note.inlines.push({ inline, note: own });
      });
    }
    await stepAside(write, set);
    for (const row of [...doing('change'), ...doing('add')])
      note.inlines.push({ inline, note: await writeRow(write, row) });
  };
  const steps = parent.place.layers.reduceRight(
    (step, { saveFormset: hook }) =>
      () =>
        around(
          'saveFormset',
          hook &&
            ((each) =>
              hook({
                ...write.request,
                ...inlineChanges(set),
                parent: parent.object,
                inline: inline.name,
                save: each,
              })),
          step,
        ),
    save,
  );
  await guarded(parent, steps, inline);
}

async function writeLinks({ session }: Write, plan: Plan, row: StoredRow, note: Note): Promise<void> {
  for (const edit of plan.linkEdits)
    note.links.push(...[(await applyLinkEdit(session, edit, row)) ?? []].flat());
}

async function writeRow(write: Write, plan: Plan): Promise<Note> {
  const { admin, row: before, layers } = plan.place;
  const { saveModel } = admin.options;
  const hooked = plan.touched || plan.assignments.size > 0;
  // An entity's listeners hear of a row once its links are in place, unless a hook has a say in when those are saved.
  const wrapsRelated = layers.some(({ saveRelated }) => saveRelated !== undefined);
  let written: { row: StoredRow; note: Note } | undefined;

  const saveRow = async (): Promise<void> => {
    const meanwhile = async (row: StoredRow, note: Note): Promise<void> => {
      written = { row, note };
      if (!wrapsRelated) await writeLinks(write, plan, row, note);
    };
    plan.written(
      await (before
        ? updateOne(write, admin, before, plan.values(), meanwhile)
        : insertOne(write, admin, plan.values(), meanwhile, plan.restored)),
    );
  };
  await guarded(plan, () =>
    around(
      'saveModel',
      hooked ? saveModel && ((save) => saveModel({ ...plan.submitted(write), save })) : undefined,
      saveRow,
    ),
  );
  if (!written) throw new Error('A row was saved without its statement.');

  const { row, note } = written;
  const saveRelated = async (): Promise<void> => {
    if (wrapsRelated) await writeLinks(write, plan, row, note);
    for (const set of plan.sets) await writeSet(write, plan, note, set);
  };
  const steps = layers.reduceRight(
    (step, { saveRelated: hook }) =>
      () =>
        around('saveRelated', hook && ((save) => hook({ ...plan.submitted(write), save })), step),
    saveRelated,
  );
  await guarded(plan, steps);
  return note;
}

/** Whether the rows of a model need a statement each: some code is to hear of every one. */
export function needsSingleRows({ options, model }: ModelAdmin): boolean {
  return (
    options.saveModel !== undefined ||
    options.saveRelated !== undefined ||
    model.lifecycle.listens ||
    model.lifecycle.fillsFields
  );
}

/**
 * Writes checked plans with their inlines and hooks. False when one was refused: its plan then has the reason, the
 * database is as it was, and the `Write` must be given up by throwing. With `anyScope`, a row may leave the
 * model's `getQueryset`; the person's grants hold all the same.
 */
export async function writePlans(
  write: Write,
  roots: readonly Plan[],
  { anyScope = false } = {},
): Promise<boolean> {
  try {
    await write.session.attempt(async () => {
      for (const root of roots) await writeRow(write, root);
      for (const group of byModel(roots.flatMap((root) => root.tree()).filter(({ saved }) => saved))) {
        const broken = await rulesBroken(write, group, anyScope);
        for (const [plan, message] of broken) plan.errors.add(WHOLE_FORM, message);
        if (broken.size > 0) throw new Refused();
      }
    });
    return true;
  } catch (error) {
    if (error instanceof Refused) return false;
    throw error;
  }
}
