import type { Column, Model, StoredRow, Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { compileSelect, type Condition, type Select, type Selected } from '@teal/selection';

export async function select(session: Session, query: Select): Promise<Selected[]> {
  const compiled = compileSelect(query);
  return (await session.cells(compiled)).map(compiled.decode);
}

/** Some columns of some rows, in no order. */
export async function selectColumns(
  session: Session,
  table: Table,
  columns: Iterable<Column>,
  where: Condition,
  limit: number,
): Promise<StoredRow[]> {
  const outputs = [...new Set(columns)].map((column) => ({ column }));
  return (await select(session, { table, outputs, where, limit })).map(({ row }) => row);
}

/** Every column of some rows, secrets too: for hooks and writes, never for an answer. */
export async function selectWhole(
  session: Session,
  model: Model,
  query: Omit<Select, 'table' | 'outputs'>,
): Promise<StoredRow[]> {
  const outputs = [...model.fields.values()].map(({ column }) => ({ column }));
  return (await select(session, { ...query, table: model.table, outputs })).map(({ row }) => row);
}
