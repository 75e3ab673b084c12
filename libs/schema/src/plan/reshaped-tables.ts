import type { Operation } from '@teal/admin/migrations';
import { locate } from '../state/state.js';
import type { ReshapedColumn, ReshapedTable } from './plan.js';

interface Followed {
  readonly from: string;
  to: string | null;
  byHand?: boolean;
  converted?: boolean;
  isNew?: boolean;
  readonly columns: Followed[];
}

function followed(all: Followed[], name: string): Followed {
  return all.find(({ to }) => to === name) ?? (all[all.length] = { from: name, to: name, columns: [] });
}

function follow(tables: Followed[], operation: Operation): void {
  if (!('table' in operation)) return;
  const table = followed(tables, operation.table);
  if (operation.kind === 'createTable') table.isNew = true;
  if (operation.kind === 'removeTable') table.to = null;
  if (operation.kind === 'renameTable') table.to = operation.to;
  if (operation.kind === 'addColumn') followed(table.columns, operation.column.name).isNew = true;
  if (operation.kind === 'removeColumn') followed(table.columns, operation.column).to = null;
  if (operation.kind === 'renameColumn') followed(table.columns, operation.column).to = operation.to;
  // Without a type, `up` only replaces NULL.
  if (operation.kind === 'alterColumn' && operation.up && (operation.changes.type ?? operation.changes.enum))
    followed(table.columns, operation.column).converted = true;
}

/** What leaves the state alone may stay in the database, so only a rename counts. */
function followState(tables: Followed[], operation: Operation): void {
  if (operation.kind !== 'renameTable' && operation.kind !== 'renameColumn') return;
  const table = followed(tables, operation.table);
  const subject = operation.kind === 'renameTable' ? table : followed(table.columns, operation.column);
  Object.assign(subject, { to: operation.to, byHand: true });
}

const isRename = ({ kind }: Operation): boolean => kind === 'renameTable' || kind === 'renameColumn';

/** What becomes of the names that the database has before some operations. */
export function reshapedTables(operations: readonly Operation[], defaultSchema: string): ReshapedTable[] {
  const tables: Followed[] = [];
  for (const operation of operations) {
    if (operation.kind !== 'separateDatabaseAndState') {
      follow(tables, operation);
      continue;
    }
    for (const each of operation.databaseOperations) follow(tables, each);
    if (!operation.databaseOperations.some(isRename))
      for (const each of operation.stateOperations) followState(tables, each);
  }
  return tables.flatMap((table): ReshapedTable[] => {
    const columns = table.columns
      .filter(({ from, to, isNew }) => from !== to && !isNew)
      .map(({ from, to, converted, byHand }): ReshapedColumn => ({ from, to, converted, byHand }));
    if (table.isNew || (table.from === table.to && columns.length === 0)) return [];
    const to = table.to === null ? null : locate(table.to, defaultSchema);
    return [{ from: locate(table.from, defaultSchema), to, byHand: table.byHand, columns }];
  });
}
