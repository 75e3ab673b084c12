import { t } from '@teal/i18n';
import { type Assignments, type Column, columnsOf, type Model, type StoredRow } from '@teal/model';
import { FieldErrors, type Session, type Statement } from '@teal/platform';
import {
  compileDelete,
  compileInsert,
  compileUpdate,
  type Condition,
  matching,
  type Select,
  type Written,
} from '@teal/selection';

const NOW: Written = { computed: 'now' };

/** Adds the columns that an entity keeps up by itself, unless a listener has set them. */
export function withUpkeep(
  model: Model,
  assignments: Assignments,
  event: 'insert' | 'update' | 'soft-delete' | 'restore',
): Map<Column, Written> {
  const values = new Map<Column, Written>();
  for (const { column, role } of model.fields.values()) {
    if (role === 'version') values.set(column, event === 'insert' ? '1' : { computed: 'increment' });
    if (role === 'updated' || (role === 'created' && event === 'insert')) values.set(column, NOW);
    if (role === 'deleted' && event === 'soft-delete') values.set(column, NOW);
    if (role === 'deleted' && event === 'restore') values.set(column, null);
  }
  for (const [{ column }, { text }] of assignments) values.set(column, text);
  return values;
}

async function oneRow(
  session: Session,
  model: Model,
  compile: (returning: Column[]) => Statement,
): Promise<StoredRow> {
  const columns = columnsOf(model.fields.values());
  const [cells, another] = await session.cells(compile(columns));
  if (!cells || another)
    throw FieldErrors.of([], t`A trigger, rule or policy in the database kept this change from being made.`);
  return new Map(columns.map((column, index) => [column, cells[index] ?? null]));
}

/** PostgreSQL lets only a role that may update lock a row. */
export function lockFor({ fields }: Model, lock: Select['lock']): Select['lock'] {
  return [...fields.values()].some(({ column }) => column.may.update) ? lock : undefined;
}

const itself = (model: Model, row: StoredRow): Condition => matching(columnsOf(model.key), [row]);

export function insertRow(session: Session, model: Model, assignments: Assignments): Promise<StoredRow> {
  return oneRow(session, model, (returning) =>
    compileInsert(model.table, withUpkeep(model, assignments, 'insert'), returning),
  );
}

export function updateRow(
  session: Session,
  model: Model,
  row: StoredRow,
  assignments: Assignments,
  event: 'update' | 'soft-delete' | 'restore',
): Promise<StoredRow> {
  return oneRow(session, model, (returning) =>
    compileUpdate(model.table, itself(model, row), withUpkeep(model, assignments, event), returning),
  );
}

export async function removeRow(session: Session, model: Model, row: StoredRow): Promise<void> {
  await oneRow(session, model, (returning) => compileDelete(model.table, itself(model, row), returning));
}
