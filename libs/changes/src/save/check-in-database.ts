import {
  type Assignments,
  type Field,
  inSentence,
  readableCheck,
  reversed,
  type StoredRow,
} from '@teal/model';
import { asSqlError, type FieldErrors, type Session, SQL_STATE, type SqlError } from '@teal/platform';
import { selectColumns } from '@teal/rows';
import { all, compileTypeCheck, isEveryRow, reachedFrom } from '@teal/selection';
import type { ReadContext } from '../write-context.js';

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
    ? `This must hold: ${readableCheck(domain.check).replaceAll('VALUE', 'value')}.`
    : `Enter a valid ${field.type.name}.`;
}

/** A failed write would not say which value was malformed, so each doubtful one is tried by itself. */
async function checkTypes(session: Session, assignments: Assignments, errors: FieldErrors): Promise<void> {
  for (const [field, { text }] of assignments) {
    if (text === null || !field.type.checkedByDatabase) continue;
    try {
      await session.attempt(() => session.cells(compileTypeCheck(field.column, text)));
    } catch (error) {
      const sql = asSqlError(error);
      // The role may use a column without being allowed to name its type; the write itself will judge.
      if (sql?.code === SQL_STATE.privilege) continue;
      if (!sql || /^(08|5[37])/.test(sql.code)) throw error;
      errors.add(field.name, await typeFault(session, field, sql));
    }
  }
}

/** A foreign key may not point at a row outside the person's scope, which to them does not exist. */
async function checkTargets(
  { session, access, admin }: ReadContext,
  assignments: Assignments,
  row: StoredRow | undefined,
  errors: FieldErrors,
): Promise<void> {
  const assigned = new Map([...assignments].map(([field, { text }]) => [field.column, text]));
  const next: StoredRow = {
    get: (column) => (assigned.has(column) ? assigned.get(column) : row?.get(column)),
  };
  for (const {
    kind,
    hops: [hop],
    target,
    field,
    label,
  } of admin.model.relations.values()) {
    const targetAdmin = access.site.withTable(target.table);
    const columns = hop.pairs.map((pair) => pair.from);
    if (kind !== 'to-one' || !field || !targetAdmin || errors.has(field.name)) continue;
    if (
      !columns.some((column) => assigned.has(column)) ||
      columns.some((column) => (next.get(column) ?? null) === null)
    )
      continue;
    const scope = await access.scope(targetAdmin);
    // A new row may point at itself; the constraint sees to that.
    if (isEveryRow(scope) && target === admin.model) continue;
    const found = await selectColumns(session, target.table, [], all([reachedFrom(hop, [next]), scope]), 1);
    if (found.length === 0) errors.add(field.name, `This ${inSentence(label)} does not exist.`);
  }
}

/** ON UPDATE CASCADE changes other rows, which takes the right to change any row of their model. */
async function checkFollowers(
  { session, access, admin }: ReadContext,
  assignments: Assignments,
  row: StoredRow,
  errors: FieldErrors,
): Promise<void> {
  for (const { table, pairs, followsUpdates } of admin.model.table.referencedBy) {
    const field = [...assignments.keys()].find(({ column }) => pairs.some((pair) => pair.to === column));
    const follower = access.site.withTable(table);
    if (!followsUpdates || !field || !follower) continue;
    if (
      (await access.can(follower, 'change')) &&
      (await access.seesEveryRow(follower)) &&
      !access.asksPerRow(follower, 'change')
    )
      continue;
    const unseen = table.rowSecurity || pairs.some((pair) => !pair.from.may.select);
    if (
      unseen ||
      (await selectColumns(session, table, [], reachedFrom({ pairs: reversed(pairs) }, [row]), 1)).length > 0
    ) {
      errors.add(
        field.name,
        `This would also change ${inSentence(follower.model.labelPlural)} that you may not change.`,
      );
    }
  }
}

export async function checkInDatabase(
  context: ReadContext,
  assignments: Assignments,
  row: StoredRow | undefined,
  errors: FieldErrors,
): Promise<void> {
  await checkTypes(context.session, assignments, errors);
  if (row) await checkFollowers(context, assignments, row, errors);
  await checkTargets(
    context,
    new Map([...assignments].filter(([field]) => !errors.has(field.name))),
    row,
    errors,
  );
}
