import type { BoundGrant } from '@teal/access';
import { narrowingOf, Place } from '@teal/editing';
import { inSentence, t } from '@teal/i18n';
import {
  type Column,
  columnsOf,
  type Field,
  isField,
  readableCheck,
  type Relation,
  reversed,
  type StoredRow,
  withAssignments,
} from '@teal/model';
import { asSqlError, Session, SQL_STATE, type SqlError } from '@teal/platform';
import { selectColumns } from '@teal/rows';
import { all, compileTypeCheck, type Condition, EVERY_ROW, isEveryRow, reachedFrom } from '@teal/selection';
import { Plan } from '../plan/plan.js';
import { Write } from '../write.js';

async function typeFault(session: Session, field: Field, error: SqlError): Promise<string> {
  const [domain] =
    error.code === SQL_STATE.check
      ? await session.query<{ check: string }>(
          `SELECT pg_get_constraintdef(oid, true) AS check FROM pg_constraint
           WHERE contypid <> 0 AND conname = $1 AND connamespace = (SELECT oid FROM pg_namespace WHERE nspname = $2)`,
          [error.constraint, error.schema],
        )
      : [];
  return domain
    ? t`This must hold: ${readableCheck(domain.check).replaceAll('VALUE', 'value')}.`
    : t`Enter a valid ${field.type.name}.`;
}

/** Later checks then see the row with its stored value. */
function refuse(plan: Plan, field: Field, message: string): void {
  plan.errors.add(field.name, message);
  plan.assignments.delete(field);
}

/** A failed write would not say which value was malformed, so the doubtful ones are tried first, and halved until it is found. */
async function checkType(session: Session, field: Field, plans: readonly Plan[]): Promise<void> {
  const [only, second] = plans;
  if (!only) return;
  const texts = plans.map((plan) => plan.assignments.get(field)?.text ?? '');
  try {
    await session.attempt(() => session.cells(compileTypeCheck(field.column, texts)));
  } catch (error) {
    const sql = asSqlError(error);
    // The role may use a column without being allowed to name its type; the write itself will judge.
    if (sql?.code === SQL_STATE.privilege) return;
    if (!sql || /^(08|5[37])/.test(sql.code)) throw error;
    if (!second) return refuse(only, field, await typeFault(session, field, sql));
    await checkType(session, field, plans.slice(0, plans.length >> 1));
    await checkType(session, field, plans.slice(plans.length >> 1));
  }
}

async function checkTarget(
  { session, access }: Write,
  relation: Relation,
  field: Field,
  plans: readonly Plan[],
): Promise<void> {
  const {
    hops: [hop],
    target,
    label,
  } = relation;
  const targetAdmin = access.site.guarding(target.table);
  const scope = targetAdmin ? await access.scope(targetAdmin) : EVERY_ROW;
  const [from, to] = [hop.pairs.map((pair) => pair.from), hop.pairs.map((pair) => pair.to)];
  const tuple = (row: StoredRow, columns: readonly Column[]): string =>
    JSON.stringify(columns.map((column) => row.get(column)));
  // A hook may narrow the choice for each place in its own way.
  const groups = new Map<Place | undefined, { narrowing: Condition; rows: [Plan, StoredRow][] }>();
  for (const plan of plans) {
    if (
      plan.errors.has(field.name) ||
      plan.unchecked.has(field) ||
      ![...plan.assignments.keys()].some(({ column }) => from.includes(column))
    )
      continue;
    const next = withAssignments(plan.place.row, plan.assignments);
    if (from.some((column) => (next.get(column) ?? null) === null)) continue;
    const narrowing = groups.get(plan.place)?.narrowing ?? (await narrowingOf(plan.place, relation));
    // A new row may point at itself; the constraint sees to that, and to a table that no site shows.
    if (isEveryRow(all([scope, narrowing])) && (target === plan.model || !targetAdmin)) continue;
    const key = isEveryRow(narrowing) ? undefined : plan.place;
    (groups.get(key) ?? groups.set(key, { narrowing, rows: [] }).get(key))?.rows.push([plan, next]);
  }
  const find = (rows: readonly StoredRow[], where: Condition): Promise<StoredRow[]> =>
    selectColumns(session, target.table, to, all([reachedFrom(hop, rows), where]), rows.length);
  for (const { narrowing, rows } of groups.values()) {
    const offered = all([scope, narrowing]);
    const found = new Set(
      (
        await find(
          rows.map(([, next]) => next),
          offered,
        )
      ).map((row) => tuple(row, to)),
    );
    for (const [plan, next] of rows) {
      // Two texts can be one value, as in citext.
      if (found.has(tuple(next, from)) || (found.size > 0 && (await find([next], offered)).length > 0))
        continue;
      const exists =
        !isEveryRow(narrowing) &&
        targetAdmin &&
        (await access.can(targetAdmin, 'view')) &&
        (await find([next], scope)).length > 0;
      refuse(
        plan,
        field,
        exists
          ? t`This ${inSentence(label)} cannot be chosen here.`
          : t`This ${inSentence(label)} does not exist.`,
      );
    }
  }
}

/** A foreign key may not point outside its picker: at a row beyond the person's scope, which to them does not exist, or at one that a hook rules out. */
export async function checkTargets(write: Write, plans: readonly Plan[]): Promise<void> {
  for (const relation of plans[0]?.model.relations.values() ?? [])
    if (relation.kind === 'to-one' && relation.field)
      await checkTarget(write, relation, relation.field, plans);
}

/** ON UPDATE CASCADE changes other rows, which takes the right to change any row of their model. */
async function checkFollowers({ session, access }: Write, plan: Plan, row: StoredRow): Promise<void> {
  for (const { table, pairs, followsUpdates } of plan.model.table.referencedBy) {
    const field = [...plan.assignments.keys()].find(({ column }) => pairs.some((pair) => pair.to === column));
    const follower = access.site.guarding(table);
    if (!followsUpdates || !field || !follower) continue;
    const isFree = ({ mark, locked }: BoundGrant): boolean =>
      !mark &&
      !columnsOf([...locked].filter(isField)).some((column) => pairs.some(({ from }) => from === column));
    if (
      (await access.can(follower, 'change')) &&
      access.grants(follower).giving('change').some(isFree) &&
      (await access.seesEveryRow(follower)) &&
      !access.asksPerRow(follower, 'change')
    )
      continue;
    const unseen = table.rowSecurity || pairs.some((pair) => !pair.from.may.select);
    if (
      unseen ||
      (await selectColumns(session, table, [], reachedFrom({ pairs: reversed(pairs) }, [row]), 1)).length > 0
    )
      refuse(
        plan,
        field,
        t`This would also change ${inSentence(follower.model.labelPlural)} that you may not change.`,
      );
  }
}

/** The plans are of one model. */
export async function checkInDatabase(write: Write, plans: readonly Plan[]): Promise<void> {
  for (const field of plans[0]?.model.fields.values() ?? []) {
    if (field.type.checkedByDatabase)
      await checkType(
        write.session,
        field,
        plans.filter((plan) => typeof plan.assignments.get(field)?.text === 'string'),
      );
  }
  for (const plan of plans) if (plan.place.row) await checkFollowers(write, plan, plan.place.row);
  await checkTargets(write, plans);
}
