import type { Operation } from '@teal/admin/migrations';
import { mayRound } from '../sql/types.js';
import { ruleKind } from './rules.js';
import { named, type SchemaState } from './state.js';

export function describeOperation(operation: Operation): string {
  switch (operation.kind) {
    case 'createTable':
      return `Create table ${operation.table}`;
    case 'removeTable':
      return `Remove table ${operation.table}`;
    case 'renameTable':
      return `Rename table ${operation.table} to ${operation.to}`;
    case 'commentTable':
      return `Change the comment on ${operation.table}`;
    case 'addColumn':
      return `Add column ${operation.table}.${operation.column.name}`;
    case 'removeColumn':
      return `Remove column ${operation.table}.${operation.column}`;
    case 'renameColumn':
      return `Rename column ${operation.table}.${operation.column} to ${operation.to}`;
    case 'alterColumn':
      return `Alter column ${operation.table}.${operation.column} (${Object.keys(operation.changes).join(', ')})`;
    case 'addIndex':
      return `Add ${ruleKind(operation.index)} ${operation.index.name} to ${operation.table}`;
    case 'addConstraint':
      return `Add ${ruleKind(operation.constraint)} ${operation.constraint.name} to ${operation.table}`;
    case 'removeIndex':
      return `Remove index ${operation.name} from ${operation.table}`;
    case 'removeConstraint':
      return `Remove constraint ${operation.name} from ${operation.table}`;
    case 'renameIndex':
      return `Rename index ${operation.name} to ${operation.to}`;
    case 'renameConstraint':
      return `Rename constraint ${operation.name} to ${operation.to}`;
    case 'createEnum':
      return `Create enum ${operation.name}`;
    case 'removeEnum':
      return `Remove enum ${operation.name}`;
    case 'renameEnum':
      return `Rename enum ${operation.name} to ${operation.to}`;
    case 'alterEnum':
      return `Alter enum ${operation.name}`;
    case 'createExtension':
      return `Create extension ${operation.name}`;
    case 'runSql':
      return 'Run SQL';
    case 'runCode':
      return 'Run code';
    case 'separateDatabaseAndState':
      return 'Change the database and the state apart';
  }
}

/** What an operation does to the data, if it loses any. */
export function lossOf(operation: Operation, before: SchemaState): string | undefined {
  if (operation.kind === 'removeTable') return 'its rows are DROPPED when the rollout finishes';
  if (operation.kind === 'removeColumn') return 'its values are DROPPED when the rollout finishes';
  if (operation.kind !== 'alterColumn' || operation.up !== undefined || operation.changes.type === undefined)
    return undefined;
  const old = named(named(before.tables, operation.table)?.columns ?? [], operation.column);
  return old && mayRound(old.type, operation.changes.type)
    ? 'its values are ROUNDED to the new type'
    : undefined;
}
