import { requiredMessage } from '@teal/editing';
import {
  checkCondition,
  type Column,
  columnsOf,
  DEFAULT_ROW,
  type Field,
  fieldOfColumn,
  type Model,
  withAssignments,
} from '@teal/model';
import { asSqlError, type Cell, Session, WHOLE_FORM } from '@teal/platform';
import { selectColumns } from '@teal/rows';
import { all, compileCheckTest, matching, not } from '@teal/selection';
import { checkSentence, uniqueSentence } from '../constraint-errors.js';
import { deleteRefusal, previewOf } from '../delete/preview-delete.js';
import { Plan } from '../plan/plan.js';
import { isMissing } from '../plan/read-values.js';
import { byModel } from './check-plans.js';

const MOST_DIAGNOSED = 200;

/** The values that a rule would be judged on, or undefined if they are not all known or none of them is new. */
function valuesFor(plan: Plan, columns: readonly Column[]): Map<Column, Cell> | undefined {
  const { model, place, assignments, errors } = plan;
  const next = withAssignments(place.row ?? DEFAULT_ROW, assignments);
  const fields = columns.flatMap((column) => fieldOfColumn(model, column) ?? []);
  const isNew = (field: Field): boolean => assignments.has(field);
  if (fields.length < columns.length || !fields.some(isNew) || fields.some(({ name }) => errors.has(name)))
    return undefined;
  // Code may yet fill in what a new row leaves blank.
  const isFilled =
    model.lifecycle.fillsFields ||
    model.table.hasInsertTrigger ||
    place.admin.options.saveModel !== undefined;
  if (!place.row && isFilled && !fields.every(isNew)) return undefined;
  const values = columns.map((column) => [column, next.get(column)] as const);
  return values.every((pair): pair is [Column, Cell] => pair[1] !== undefined) ? new Map(values) : undefined;
}

function report(plan: Plan, columns: readonly Column[], message: string): void {
  plan.report(
    columns.flatMap((column) => fieldOfColumn(plan.model, column)?.name ?? []),
    message,
  );
}

/** A test that cannot run, such as for want of a privilege, proves nothing. */
async function holds(session: Session, test: () => Promise<boolean>): Promise<boolean> {
  return session.attempt(test).catch((error: unknown) => {
    if (!asSqlError(error)) throw error;
    return false;
  });
}

async function findBrokenChecks(session: Session, plan: Plan): Promise<void> {
  for (const { columns, check } of plan.model.table.constraints.values()) {
    const values = check && valuesFor(plan, columns);
    if (!values) continue;
    const isBroken = async (): Promise<boolean> =>
      (await session.cells(compileCheckTest(checkCondition(check), values))).length > 0;
    if (await holds(session, isBroken)) report(plan, columns, checkSentence(check));
  }
}

async function findDuplicates(session: Session, model: Model, plans: readonly Plan[]): Promise<void> {
  for (const columns of model.table.uniques) {
    const leaving = plans.filter(
      ({ action, assignments }) =>
        action === 'delete' || [...assignments.keys()].some(({ column }) => columns.includes(column)),
    );
    const others = not(
      matching(
        columnsOf(model.key),
        leaving.flatMap(({ place }) => place.row ?? []),
      ),
    );
    const seen = new Map<Plan | undefined, Set<string>>();
    for (const plan of plans.filter(({ touched }) => touched)) {
      // The rows of one new parent share its key, whatever that turns out to be.
      const parent = plan.parent?.place.row ? undefined : plan.parent;
      const open = columns.filter(
        (column) => !parent || !plan.place.within?.inline.pairs.some(({ to }) => to === column),
      );
      const values = valuesFor(plan, open);
      if (!values || [...values.values()].includes(null)) continue;
      const group = open.length < columns.length ? parent : undefined;
      const [siblings, text] = [seen.get(group) ?? new Set<string>(), JSON.stringify([...values.values()])];
      const isTaken = async (): Promise<boolean> =>
        (await selectColumns(session, model.table, [], all([matching(columns, [values]), others]), 1))
          .length > 0;
      if (siblings.has(text) || (!group && (await holds(session, isTaken))))
        report(plan, columns, uniqueSentence(model, columns));
      seen.set(group, siblings.add(text));
    }
  }
}

/** Only a new row's listeners can tell which of its blank fields they fill in. */
async function findUnfilled(session: Session, plan: Plan): Promise<void> {
  const { model, form } = plan;
  const blank = [...(form?.entries.values() ?? [])].filter((entry) =>
    isMissing(plan, entry, model.table.hasInsertTrigger),
  );
  if (blank.length === 0) return;
  const filled = await session
    .attempt(async () => (await model.lifecycle.beforeInsert(session, plan.assignments)).assignments)
    .catch((error: unknown) => (error instanceof TypeError ? plan.assignments : undefined));
  for (const entry of blank)
    if (entry.kind === 'column' && filled?.has(entry.field) === false)
      plan.errors.add(entry.name, requiredMessage());
}

/** Left alone where code runs before the deletion, as that may clear the way. */
async function findProtected(session: Session, { place, model, errors }: Plan): Promise<void> {
  const { access, admin, row } = place;
  if (!row || errors.size > 0 || admin.options.deleteModel || model.lifecycle.listens) return;
  const preview = await previewOf({ session, access, admin }, row);
  if (!preview.allowed) errors.add(WHOLE_FORM, deleteRefusal(model, preview).message);
}

/**
 * PostgreSQL stops at the first rule that a save breaks, and is not asked at all while a value is refused. So once a
 * save has failed, its other rows and rules are tried one by one, and the person hears of everything at once.
 */
export async function diagnose(session: Session, roots: readonly Plan[]): Promise<void> {
  const plans = roots.flatMap((root) => root.tree()).slice(0, MOST_DIAGNOSED);
  for (const plan of plans) if (plan.action === 'delete') await findProtected(session, plan);
  for (const plan of plans) if (plan.action === 'add' && !plan.saved) await findUnfilled(session, plan);
  for (const plan of plans.filter(({ touched }) => touched)) await findBrokenChecks(session, plan);
  for (const group of byModel(plans)) if (group[0]) await findDuplicates(session, group[0].model, group);
}
