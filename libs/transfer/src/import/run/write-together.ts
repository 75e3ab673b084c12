import { type Plan, requireRules, withUpkeep, type Write } from '@teal/changes';
import { t } from '@teal/i18n';
import { type Column, columnsOf, type Model } from '@teal/model';
import { type Cell, FieldErrors, type Session, type Statement } from '@teal/platform';
import {
  compileInsertAll,
  compileUpdateEach,
  EVERY_ROW,
  MOST_BOUND_VALUES,
  type Written,
} from '@teal/selection';
import { lookUp, rowReader } from '../../look-up.js';
import { highestKey, numberedKey } from '../numbered-keys.js';
import type { Wave } from './wave.js';

/** A trial's numbers start this far above the table's, out of the application's way. */
const TRIAL_GAP = 10_000n;

async function everyRow(session: Session, statement: Statement, count: number): Promise<Cell[][]> {
  const results = await session.cells(statement);
  if (results.length === count) return results;
  throw FieldErrors.of([], t`A trigger, rule or policy in the database kept this change from being made.`);
}

/** A rollback does not give a sequence its numbers back, so a trial takes none. */
async function numberForTrial(
  session: Session,
  model: Model,
  rows: readonly Map<Column, Written>[],
): Promise<void> {
  const column = numberedKey(model)?.column;
  if (!column?.may.insert || rows.every((row) => row.has(column))) return;
  let last =
    ((await highestKey(session, model.table, column)) ?? 0n) +
    (column.type.name === 'smallint' ? 0n : TRIAL_GAP);
  const given = new Set(rows.map((row) => row.get(column)));
  for (const row of rows.filter((each) => !each.has(column))) {
    while (given.has(String(++last)));
    row.set(column, String(last));
  }
}

async function insertAll({ session, admin: { model }, dryRun }: Wave, plans: readonly Plan[]): Promise<void> {
  const columns = columnsOf(model.fields.values());
  const read = rowReader(columns, 0);
  const rows = plans.map((plan) => withUpkeep(model, plan.values(), 'insert'));
  if (dryRun) await numberForTrial(session, model, rows);
  const atOnce = Math.floor(MOST_BOUND_VALUES / columns.length);
  for (let start = 0; start < rows.length; start += atOnce) {
    const some = rows.slice(start, start + atOnce);
    const results = await everyRow(session, compileInsertAll(model.table, some, columns), some.length);
    for (const [index, plan] of plans.slice(start, start + atOnce).entries())
      plan.saved = read(results[index] ?? []);
  }
}

/** One statement for each set of changed columns, so that no row has another column written. */
async function updateAll({ session, admin: { model } }: Wave, plans: readonly Plan[]): Promise<void> {
  const { table } = model;
  const key = columnsOf(model.key);
  const keyOf = ({ place }: Plan): Cell[] => key.map((column) => place.row?.get(column) ?? null);
  const groups = new Map<string, { columns: Column[]; rows: Cell[][] }>();
  for (const plan of plans) {
    const values = plan.values();
    const name = JSON.stringify([...values.keys()].map((field) => field.name));
    const group = groups.get(name) ?? { columns: columnsOf(values.keys()), rows: [] };
    group.rows.push([...keyOf(plan), ...[...values.values()].map(({ text }) => text)]);
    groups.set(name, group);
  }
  for (const { columns, rows } of groups.values()) {
    const shared = new Map(
      [...withUpkeep(model, new Map(), 'update')].filter(([column]) => !columns.includes(column)),
    );
    await everyRow(session, compileUpdateEach({ table, key, columns, rows, shared }), rows.length);
  }
  const outputs = columnsOf(model.fields.values());
  const found = await lookUp(session, {
    table,
    columns: key,
    tuples: plans.map(keyOf),
    where: EVERY_ROW,
    outputs,
  });
  for (const [index, plan] of plans.entries()) plan.saved = found[index]?.[0];
}

/** Writes rows that no hook or listener has to hear of, with a few statements. If one is refused, it throws for all. */
export async function writeTogether(wave: Wave, write: Write, plans: readonly Plan[]): Promise<void> {
  const { admin, dryRun } = wave;
  await insertAll(
    wave,
    plans.filter(({ action }) => action === 'add'),
  );
  await updateAll(
    wave,
    plans.filter((plan) => plan.action === 'change' && plan.values().size > 0),
  );
  await requireRules(write, plans);
  if (dryRun) return;
  for (const { saved, place } of plans)
    if (saved) write.journal.saved(admin, place.row ? 'change' : 'add', place.row, saved);
}
