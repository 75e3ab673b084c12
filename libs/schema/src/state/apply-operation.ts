import type { Column, ColumnChanges, Constraint, ForeignKey, SchemaOperation } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import {
  columnsOf,
  isForeignKey,
  isIndex,
  keyColumns,
  renameInExpression,
  renameInRule,
  type Rule,
  rulesOf,
} from './rules.js';
import { type EnumState, named, type SchemaState, type TableState } from './state.js';

function invalid(message: string): never {
  throw new TealError('setup', message);
}

export function tableOf(state: SchemaState, name: string): TableState {
  return named(state.tables, name) ?? invalid(`There is no table "${name}".`);
}

export function columnOf(table: TableState, name: string): Column {
  return named(table.columns, name) ?? invalid(`"${table.name}" has no column "${name}".`);
}

export function enumOf(state: SchemaState, name: string): EnumState {
  return named(state.enums, name) ?? invalid(`There is no enum "${name}".`);
}

export function ruleOf<T extends Rule>(table: TableState, rules: readonly T[], name: string): T {
  return named(rules, name) ?? invalid(`"${table.name}" has no such index or constraint as "${name}".`);
}

function requireFree(items: readonly { name: string }[], name: string): void {
  if (named(items, name)) invalid(`"${name}" exists already.`);
}

function changedColumn(column: Column, changes: ColumnChanges): Column {
  const leavesEnum = changes.type !== undefined && !changes.type.startsWith('enum');
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const all: object = { ...column, ...(leavesEnum && { enum: null }), ...Object.fromEntries(given) };
  return Object.fromEntries(
    Object.entries(all).filter(([, value]) => value !== null && value !== false),
  ) as unknown as Column;
}

function checkColumn(state: SchemaState, column: Column): Column {
  if (/^enum(\[\])?$/.test(column.type) !== (column.enum !== undefined))
    invalid(`The column "${column.name}" needs both the type "enum" and an enum's name, or neither.`);
  if (column.enum !== undefined) enumOf(state, column.enum);
  return column;
}

function checkRule(state: SchemaState, table: TableState, rule: Rule): void {
  for (const name of keyColumns(rule)) columnOf(table, name);
  if (!isForeignKey(rule)) return;
  // A key may point at a table that migrations do not look after.
  const parent = named(state.tables, rule.references.table);
  if (parent) for (const name of rule.references.columns) columnOf(parent, name);
}

function requireUnreferenced(state: SchemaState, name: string, column?: string): void {
  for (const table of state.tables.filter((each) => column !== undefined || each.name !== name)) {
    for (const key of table.constraints.filter(isForeignKey)) {
      if (key.references.table === name && (column === undefined || key.references.columns.includes(column)))
        invalid(`The foreign key "${key.name}" of "${table.name}" points at it; remove that first.`);
    }
  }
}

function changeTable(
  state: SchemaState,
  name: string,
  change: (table: TableState) => Partial<TableState>,
): SchemaState {
  const table = tableOf(state, name);
  const changed = { ...table, ...change(table) };
  return { ...state, tables: state.tables.map((each) => (each === table ? changed : each)) };
}

function changeReferences(
  state: SchemaState,
  name: string,
  change: (old: ForeignKey['references']) => ForeignKey['references'],
): SchemaState {
  const points = (each: Constraint): each is ForeignKey =>
    isForeignKey(each) && each.references.table === name;
  const tables = state.tables.map((table) =>
    table.constraints.some(points)
      ? {
          ...table,
          constraints: table.constraints.map((each) =>
            points(each) ? { ...each, references: change(each.references) } : each,
          ),
        }
      : table,
  );
  return { ...state, tables };
}

function renamed<T extends { name: string }>(items: readonly T[], item: T, name: string): T[] {
  requireFree(items, name);
  return items.map((each) => (each === item ? { ...each, name } : each));
}

function addRule(state: SchemaState, name: string, rule: Rule): SchemaState {
  return changeTable(state, name, (table) => {
    requireFree(rulesOf(table), rule.name);
    checkRule(state, table, rule);
    return isIndex(rule)
      ? { indexes: [...table.indexes, rule] }
      : { constraints: [...table.constraints, rule] };
  });
}

function renameColumn(state: SchemaState, name: string, from: string, to: string): SchemaState {
  const rename = (column: string): string => (column === from ? to : column);
  const next = changeTable(state, name, (table) => ({
    columns: renamed(table.columns, columnOf(table, from), to).map((column) =>
      column.computed === undefined
        ? column
        : { ...column, computed: renameInExpression(column.computed, rename) },
    ),
    primaryKey: table.primaryKey && { ...table.primaryKey, columns: table.primaryKey.columns.map(rename) },
    indexes: table.indexes.map((index) => renameInRule(index, rename)),
    constraints: table.constraints.map((constraint) => renameInRule(constraint, rename)),
  }));
  return changeReferences(next, name, (old) => ({ ...old, columns: old.columns.map(rename) }));
}

/** The state after an operation of `app`. Tables that it leaves alone keep their identity. */
export function applyOperation(state: SchemaState, operation: SchemaOperation, app: string): SchemaState {
  switch (operation.kind) {
    case 'createTable': {
      const { columns, primaryKey, comment, indexes = [], constraints = [] } = operation.definition;
      requireFree(state.tables, operation.table);
      columns.forEach((column, index) =>
        requireFree(columns.slice(0, index), checkColumn(state, column).name),
      );
      const table = {
        name: operation.table,
        app,
        columns,
        primaryKey,
        comment,
        indexes: [],
        constraints: [],
      };
      for (const name of primaryKey?.columns ?? []) columnOf(table, name);
      const created: SchemaState = { ...state, tables: [...state.tables, table] };
      return rulesOf({ indexes, constraints }).reduce(
        (next, rule) => addRule(next, table.name, rule),
        created,
      );
    }
    case 'removeTable': {
      const table = tableOf(state, operation.table);
      requireUnreferenced(state, table.name);
      return { ...state, tables: state.tables.filter((each) => each !== table) };
    }
    case 'renameTable': {
      const tables = renamed(state.tables, tableOf(state, operation.table), operation.to);
      return changeReferences({ ...state, tables }, operation.table, (old) => ({
        ...old,
        table: operation.to,
      }));
    }
    case 'commentTable':
      return changeTable(state, operation.table, () => ({ comment: operation.comment ?? undefined }));
    case 'addColumn':
      return changeTable(state, operation.table, ({ columns }) => {
        requireFree(columns, operation.column.name);
        return { columns: [...columns, checkColumn(state, operation.column)] };
      });
    case 'removeColumn': {
      const stays = (rule: Rule): boolean => !columnsOf(rule).includes(operation.column);
      const next = changeTable(state, operation.table, (table) => {
        const column = columnOf(table, operation.column);
        if (table.primaryKey?.columns.includes(column.name))
          invalid(
            'It is part of the primary key, which cannot change. Create a table with the new key and copy the rows.',
          );
        const columns = table.columns.filter((each) => each !== column);
        return {
          columns,
          indexes: table.indexes.filter(stays),
          constraints: table.constraints.filter(stays),
        };
      });
      requireUnreferenced(next, operation.table, operation.column);
      return next;
    }
    case 'renameColumn':
      return renameColumn(state, operation.table, operation.column, operation.to);
    case 'alterColumn':
      return changeTable(state, operation.table, (table) => {
        const { changes, up, down } = operation;
        if ((up ?? down) !== undefined && (changes.type ?? changes.enum ?? changes.nullable) === undefined)
          invalid('"up" and "down" go with a change of "type" or "nullable".');
        const column = columnOf(table, operation.column);
        const changed = checkColumn(state, changedColumn(column, changes));
        return { columns: table.columns.map((each) => (each === column ? changed : each)) };
      });
    case 'addIndex':
      return addRule(state, operation.table, operation.index);
    case 'addConstraint':
      return addRule(state, operation.table, operation.constraint);
    case 'removeIndex':
      return changeTable(state, operation.table, (table) => {
        const index = ruleOf(table, table.indexes, operation.name);
        return { indexes: table.indexes.filter((each) => each !== index) };
      });
    case 'removeConstraint':
      return changeTable(state, operation.table, (table) => {
        const constraint = ruleOf(table, table.constraints, operation.name);
        return { constraints: table.constraints.filter((each) => each !== constraint) };
      });
    case 'renameIndex':
      return changeTable(state, operation.table, (table) => ({
        indexes: renamed(table.indexes, ruleOf(table, table.indexes, operation.name), operation.to),
      }));
    case 'renameConstraint':
      return changeTable(state, operation.table, (table) =>
        table.primaryKey?.name === operation.name
          ? { primaryKey: { ...table.primaryKey, name: operation.to } }
          : {
              constraints: renamed(
                table.constraints,
                ruleOf(table, table.constraints, operation.name),
                operation.to,
              ),
            },
      );
    case 'createEnum':
      requireFree(state.enums, operation.name);
      return { ...state, enums: [...state.enums, { name: operation.name, app, values: operation.values }] };
    case 'removeEnum': {
      const type = enumOf(state, operation.name);
      const user = state.tables.find((table) => table.columns.some((column) => column.enum === type.name));
      if (user) invalid(`"${user.name}" still uses it.`);
      return { ...state, enums: state.enums.filter((each) => each !== type) };
    }
    case 'renameEnum': {
      const uses = (column: Column): boolean => column.enum === operation.name;
      const tables = state.tables.map((table) =>
        table.columns.some(uses)
          ? {
              ...table,
              columns: table.columns.map((each) => (uses(each) ? { ...each, enum: operation.to } : each)),
            }
          : table,
      );
      return { ...state, tables, enums: renamed(state.enums, enumOf(state, operation.name), operation.to) };
    }
    case 'alterEnum': {
      const { values, replace = {} } = operation;
      const type = enumOf(state, operation.name);
      for (const [from, to] of Object.entries(replace)) {
        if (!type.values.includes(from) || values.includes(from) || !values.includes(to))
          invalid(
            `"replace" must lead from a removed value to one that stays, which "${from}" to "${to}" does not.`,
          );
      }
      return { ...state, enums: state.enums.map((each) => (each === type ? { ...each, values } : each)) };
    }
    case 'createExtension':
      return { ...state, extensions: [...new Set([...state.extensions, operation.name])] };
  }
}
