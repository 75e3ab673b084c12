import { type Column, columnsOf, type Model, type StoredRow, type Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { compileSelect, type Condition, type Select, type Selected } from '@teal/selection';
import { type ModelAdmin, wholeColumns } from '@teal/site';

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

/**
 * Every column of some rows, secrets too: for hooks and writes, never for an answer. Only the rows of
 * a `ModelAdmin` can be judged by grants.
 */
export async function selectWhole(
  session: Session,
  source: Model | ModelAdmin,
  query: Omit<Select, 'table' | 'outputs'>,
): Promise<StoredRow[]> {
  const [model, columns] =
    'model' in source ? [source.model, wholeColumns(source)] : [source, columnsOf(source.fields.values())];
  const outputs = columns.map((column) => ({ column }));
  return (await select(session, { ...query, table: model.table, outputs })).map(({ row }) => row);
}
