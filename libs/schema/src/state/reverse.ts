import * as op from '@teal/admin/migrations';
import type { DatabaseOperation, Operation, SchemaOperation } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import { databaseOperations, type Migration } from '../files/migration.js';
import { columnOf, enumOf, ruleOf, tableOf } from './apply-operation.js';
import { advance, isHandWritten } from './replay.js';
import { columnsOf, isIndex, type Rule, rulesOf } from './rules.js';
import type { SchemaState } from './state.js';

export function addRule(table: string, rule: Rule): SchemaOperation {
  return isIndex(rule) ? op.addIndex(table, rule) : op.addConstraint(table, rule);
}

function reverseSchema(operation: SchemaOperation, before: SchemaState): SchemaOperation[] {
  switch (operation.kind) {
    case 'createTable':
      return [op.removeTable(operation.table)];
    case 'removeTable':
      return [op.createTable(operation.table, tableOf(before, operation.table))];
    case 'renameTable':
      return [op.renameTable(operation.to, operation.table)];
    case 'commentTable':
      return [op.commentTable(operation.table, tableOf(before, operation.table).comment ?? null)];
    case 'addColumn':
      return [op.removeColumn(operation.table, operation.column.name)];
    case 'removeColumn': {
      const table = tableOf(before, operation.table);
      const rules = rulesOf(table).filter((rule) => columnsOf(rule).includes(operation.column));
      return [
        op.addColumn(table.name, columnOf(table, operation.column), { fill: operation.down }),
        ...rules.map((rule) => addRule(table.name, rule)),
      ];
    }
    case 'renameColumn':
      return [op.renameColumn(operation.table, operation.to, operation.column)];
    case 'alterColumn': {
      const old = columnOf(tableOf(before, operation.table), operation.column);
      const names = Object.keys(operation.changes) as (keyof op.ColumnChanges)[];
      if (names.includes('type')) names.push('enum');
      const changes = Object.fromEntries(
        names.map((name) => [name, old[name] ?? (name === 'nullable' ? false : null)]),
      );
      return [
        op.alterColumn(operation.table, operation.column, changes, {
          up: operation.down,
          down: operation.up,
        }),
      ];
    }
    case 'addIndex':
      return [op.removeIndex(operation.table, operation.index.name)];
    case 'addConstraint':
      return [op.removeConstraint(operation.table, operation.constraint.name)];
    case 'removeIndex':
    case 'removeConstraint': {
      const table = tableOf(before, operation.table);
      return [addRule(table.name, ruleOf(table, rulesOf(table), operation.name))];
    }
    case 'renameIndex':
    case 'renameConstraint':
    case 'renameEnum':
      return [{ ...operation, name: operation.to, to: operation.name }];
    case 'createEnum':
      return [op.removeEnum(operation.name)];
    case 'removeEnum':
      return [op.createEnum(operation.name, enumOf(before, operation.name).values)];
    case 'alterEnum': {
      const { values } = enumOf(before, operation.name);
      const renames = Object.entries(operation.replace ?? {}).filter(([, to]) => !values.includes(to));
      return [
        op.alterEnum(operation.name, values, {
          replace: Object.fromEntries(renames.map(([from, to]) => [to, from])),
        }),
      ];
    }
    case 'createExtension':
      return [];
  }
}

function irreversible({ id }: Migration, { kind }: Operation): TealError {
  return new TealError('conflict', `${id} cannot be reverted: its ${kind} has no "reverse".`);
}

export function requireReversible(migration: Migration): void {
  for (const operation of databaseOperations(migration.operations))
    if (isHandWritten(operation) && operation.reverse === undefined) throw irreversible(migration, operation);
}

function reverseAll(
  operations: readonly Operation[],
  before: SchemaState,
  migration: Migration,
): Operation[] {
  let state = before;
  const groups = operations.map((operation): Operation[] => {
    const here = state;
    state = advance(state, operation, migration);
    if (operation.kind === 'separateDatabaseAndState') {
      return [
        op.separateDatabaseAndState({
          databaseOperations: reverseAll(
            operation.databaseOperations,
            here,
            migration,
          ) as DatabaseOperation[],
          stateOperations: reverseAll(operation.stateOperations, here, migration) as SchemaOperation[],
        }),
      ];
    }
    if (!isHandWritten(operation)) return reverseSchema(operation, here);
    if (operation.reverse === undefined) throw irreversible(migration, operation);
    return operation.kind === 'runSql'
      ? [{ ...operation, sql: operation.reverse, reverse: operation.sql }]
      : [{ ...operation, code: operation.reverse, reverse: operation.code }];
  });
  return groups.reverse().flat();
}

/**
 * The operations that undo a migration. A revert runs at once, so a hand-written reverse needs only to keep its place
 * in the order: it runs early if a schema operation follows it, and last otherwise.
 */
export function reverseOperations(migration: Migration, before: SchemaState): Operation[] {
  const reversed = reverseAll(migration.operations, before, migration);
  const flat = databaseOperations(reversed);
  const last = flat.findLastIndex((operation) => !isHandWritten(operation));
  const place = (operation: DatabaseOperation): DatabaseOperation =>
    isHandWritten(operation)
      ? { ...operation, phase: flat.indexOf(operation) < last ? 'expand' : 'contract' }
      : operation;
  return reversed.map((operation) =>
    operation.kind === 'separateDatabaseAndState'
      ? { ...operation, databaseOperations: operation.databaseOperations.map(place) }
      : place(operation),
  );
}
