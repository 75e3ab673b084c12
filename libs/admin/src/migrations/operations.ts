import type { Column, Constraint, Index, TableDefinition } from './definitions.js';
import type {
  Code,
  ColumnChanges,
  Conversion,
  EnumOptions,
  Operation,
  RunCode,
  RunCodeOptions,
  RunSql,
  RunSqlOptions,
  SchemaOperation,
  Separation,
  Timing,
} from './operation.js';

/** @example createTable('font', { columns: [{ name: 'id', type: 'integer' }], primaryKey: { name: 'font_pkey', columns: ['id'] } }) */
export function createTable(table: string, definition: TableDefinition): SchemaOperation {
  return { kind: 'createTable', table, definition };
}

/** Drops the table and its rows, once the old release has gone. */
export function removeTable(table: string): SchemaOperation {
  return { kind: 'removeTable', table };
}

/** Until the old release has gone, the new name is a view. */
export function renameTable(table: string, to: string): SchemaOperation {
  return { kind: 'renameTable', table, to };
}

export function commentTable(table: string, comment: string | null): SchemaOperation {
  return { kind: 'commentTable', table, comment };
}

/**
 * `fill` gives the value for the rows that exist, and for those that the old release adds.
 * @example addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(title)' })
 */
export function addColumn(
  table: string,
  column: Column,
  options: { readonly fill?: string } = {},
): SchemaOperation {
  return { ...options, kind: 'addColumn', table, column };
}

/**
 * Drops the column and its values, once the old release has gone. `down` gives what that release reads in the rows
 * that the new one adds.
 * @example removeColumn('book', 'isbn', { down: "'unknown'" })
 */
export function removeColumn(
  table: string,
  column: string,
  options: Pick<Conversion, 'down'> = {},
): SchemaOperation {
  return { ...options, kind: 'removeColumn', table, column };
}

/** Until the old release has gone, both names hold the same values. */
export function renameColumn(table: string, column: string, to: string): SchemaOperation {
  return { kind: 'renameColumn', table, column, to };
}

/**
 * With a new type, `up` and `down` convert the values. Otherwise `up` replaces NULL in a column that becomes NOT NULL,
 * and `down` does so when a column that became nullable goes back.
 * @example alterColumn('book', 'pages', { type: 'integer' }, { up: 'trim(pages)::integer', down: 'pages::text' })
 */
export function alterColumn(
  table: string,
  column: string,
  changes: ColumnChanges,
  conversion: Conversion = {},
): SchemaOperation {
  return { ...conversion, kind: 'alterColumn', table, column, changes };
}

/** @example addIndex('book', { name: 'book_title', columns: ['title'] }) */
export function addIndex(table: string, index: Index, timing: Timing = {}): SchemaOperation {
  return { ...timing, kind: 'addIndex', table, index };
}

export function removeIndex(table: string, name: string): SchemaOperation {
  return { kind: 'removeIndex', table, name };
}

export function renameIndex(table: string, name: string, to: string): SchemaOperation {
  return { kind: 'renameIndex', table, name, to };
}

/** @example addConstraint('book', { name: 'book_pages', check: 'pages > 0' }) */
export function addConstraint(table: string, constraint: Constraint, timing: Timing = {}): SchemaOperation {
  return { ...timing, kind: 'addConstraint', table, constraint };
}

export function removeConstraint(table: string, name: string): SchemaOperation {
  return { kind: 'removeConstraint', table, name };
}

export function renameConstraint(table: string, name: string, to: string): SchemaOperation {
  return { kind: 'renameConstraint', table, name, to };
}

/** @example createEnum('book_status_enum', ['draft', 'published']) */
export function createEnum(name: string, values: readonly string[]): SchemaOperation {
  return { kind: 'createEnum', name, values };
}

export function removeEnum(name: string): SchemaOperation {
  return { kind: 'removeEnum', name };
}

export function renameEnum(name: string, to: string): SchemaOperation {
  return { kind: 'renameEnum', name, to };
}

/**
 * Gives the enum exactly these values, in this order.
 * @example alterEnum('book_status_enum', ['draft', 'published'], { replace: { withdrawn: 'draft' } })
 */
export function alterEnum(
  name: string,
  values: readonly string[],
  options: EnumOptions = {},
): SchemaOperation {
  return { ...options, kind: 'alterEnum', name, values };
}

/** Installs an extension unless it is there. Going back leaves it, since others may use it. */
export function createExtension(name: string): SchemaOperation {
  return { kind: 'createExtension', name };
}

/** @example runSql('DROP TABLE font', { phase: 'contract' }) */
export function runSql(sql: string, options: RunSqlOptions): RunSql {
  return { ...options, kind: 'runSql', sql };
}

/**
 * Runs a function once, in a transaction.
 * @example runCode(({ query }) => query('INSERT INTO font (name) VALUES ($1)', ['Garamond']), { phase: 'expand' })
 */
export function runCode(code: Code, options: RunCodeOptions): RunCode {
  return { ...options, kind: 'runCode', code };
}

/** @example separateDatabaseAndState({ stateOperations: [removeTable('font')], databaseOperations: [] }) */
export function separateDatabaseAndState(separation: Separation): Operation {
  return { databaseOperations: [], stateOperations: [], ...separation, kind: 'separateDatabaseAndState' };
}
