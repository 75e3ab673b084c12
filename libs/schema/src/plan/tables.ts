import { commentSql, createTableSql } from '../sql/definitions.js';
import { quoteName, quoteNames, quoteTable } from '../sql/names.js';
import { isForeignKey } from '../state/rules.js';
import type { QualifiedName } from '../state/state.js';
import type { TableTrack } from '../track/tracks.js';
import { addColumn } from './add-column.js';
import { alterColumn } from './alter-column.js';
import { type Assignment, backfill } from './backfills.js';
import { planCheck } from './constraints.js';
import { planForeignKey } from './foreign-keys.js';
import { copyPrimaryKey, isIndexed, planIndex } from './indexes.js';
import { isRenamed, type Planning } from './planning.js';
import { removeColumn } from './remove-column.js';
import { locks, sqlStep } from './step-list.js';

export function renameSql(kind: 'TABLE' | 'TYPE', from: QualifiedName, to: QualifiedName): string[] {
  return [
    ...(from.name === to.name ? [] : [`ALTER ${kind} ${quoteTable(from)} RENAME TO ${quoteName(to.name)}`]),
    ...(from.schema === to.schema
      ? []
      : [`ALTER ${kind} ${quoteTable({ ...from, name: to.name })} SET SCHEMA ${quoteName(to.schema)}`]),
  ];
}

/** Gives the step's statements, to which the table's first indexes and checks are added. */
function createTable(planning: Planning, table: TableTrack, segment: number): string[] {
  const place = planning.place(table);
  const own = table.columns.filter(({ addedIn }) => addedIn === undefined);
  const columns = own.map((column) => ({
    ...column.base,
    type: planning.baseType(column),
    default: column.base.default && planning.withTypes(column.base.default, 'base'),
  }));
  const statements = createTableSql(place, { ...table.base, columns }, ({ type }) => type);
  planning.steps.start('tables', segment, sqlStep(`Create table ${table.base.name}`, [], statements), [
    sqlStep(`Drop table ${table.base.name}`, locks('ACCESS EXCLUSIVE', place), [
      `DROP TABLE IF EXISTS ${quoteTable(place)}`,
    ]),
  ]);
  planning.greenOnly.push({ table: place });
  return statements;
}

function viewSql(planning: Planning, table: TableTrack, segment: number): string[] {
  const view = quoteTable(planning.finalPlace(table));
  const found = planning.found(table);
  const modelled = table.columns.flatMap((column) => {
    if (!column.current || (column.addedIn ?? 0) > segment) return [];
    const physical = planning.readyIn(column) > segment ? column.base.name : planning.layout(column).now;
    return [{ base: column.base.name, physical, name: column.current.name }];
  });
  const others = (found?.columns ?? []).filter(
    ({ name }) => !table.columns.some(({ base }) => base.name === name),
  );
  const columns = [...modelled, ...others.map(({ name }) => ({ base: name, physical: name, name }))];
  const list = columns.map(
    ({ physical, name }) => quoteName(physical) + (physical === name ? '' : ` AS ${quoteName(name)}`),
  );
  const grants = (found?.grants ?? []).flatMap(({ privilege, role, column }) => {
    const name = columns.find(({ base }) => base === column)?.name;
    if (column !== undefined && name === undefined) return [];
    return [`GRANT ${privilege}${name === undefined ? '' : ` (${quoteName(name)})`} ON ${view} TO ${role}`];
  });
  const options = planning.catalog.version >= 15 ? ' WITH (security_invoker = true)' : '';
  return [
    `CREATE VIEW ${view}${options} AS SELECT ${list.join(', ')} FROM ${quoteTable(planning.place(table))}`,
    ...grants,
  ];
}

/** The table keeps blue's name until contract, and green works through a view that PostgreSQL can write through. */
function renameTable(planning: Planning, table: TableTrack): void {
  const [place, view] = [planning.place(table), planning.finalPlace(table)];
  const first = table.shapedIn ?? 0;
  const drop = `DROP VIEW IF EXISTS ${quoteTable(view)}`;
  const lock = locks('ACCESS EXCLUSIVE', view);
  for (const segment of new Set([
    first,
    ...table.columns.map((column) => Math.max(first, planning.readyIn(column))),
  ])) {
    const statements = [...(segment === first ? [] : [drop]), ...viewSql(planning, table, segment)];
    planning.steps.start(
      'views',
      segment,
      sqlStep(`Show ${table.base.name} as ${table.name}`, locks('ACCESS SHARE', place), statements),
      [sqlStep(`Drop the view ${table.name}`, lock, [drop])],
    );
  }
  planning.swaps.add(table, 'view', [drop], lock);
  planning.swaps.add(table, 'table', renameSql('TABLE', place, view));
  planning.duplicates.push({ table: view });
  planning.exceptions.add(
    `${table.name} is a view until finish. Reads, writes and ON CONFLICT (columns) work through it; ON CONFLICT ON CONSTRAINT, TRUNCATE, COPY and system columns do not.`,
  );
}

function planColumns(planning: Planning, table: TableTrack): void {
  const copies = new Map<number, Assignment[]>();
  for (const column of table.columns)
    if (column.addedIn !== undefined) addColumn(planning, table, column, column.addedIn);
  for (const column of table.name === undefined ? [] : table.columns) {
    const copy = column.current && alterColumn(planning, table, column, column.current);
    if (copy) copies.set(planning.readyIn(column), [...(copies.get(planning.readyIn(column)) ?? []), copy]);
  }
  for (const column of table.name === undefined ? [] : table.columns)
    if (!column.current) removeColumn(planning, table, column);
  const place = planning.place(table);
  for (const [segment, assignments] of copies) {
    const names = assignments.map(({ column }) => column);
    for (const step of backfill(
      planning,
      table,
      `Copy the rows of ${table.base.name} into ${names.join(', ')}`,
      assignments,
    ))
      planning.steps.start('copies', segment, step);
    const analyze = `ANALYZE ${quoteTable(place)} (${quoteNames(names)})`;
    planning.steps.start(
      'indexes',
      segment,
      sqlStep(`Gather statistics on ${table.base.name}`, locks('SHARE UPDATE EXCLUSIVE', place), [analyze]),
    );
  }
}

export function planTable(planning: Planning, table: TableTrack): void {
  const place = planning.place(table);
  const creation = table.createdIn === undefined ? undefined : createTable(planning, table, table.createdIn);
  planColumns(planning, table);
  // A key that is added comes before the one that it takes over from is dropped.
  for (const track of table.rules.toSorted(
    (a, b) => Number(a.name === undefined) - Number(b.name === undefined),
  )) {
    const { rule } = track;
    if (isForeignKey(rule)) planForeignKey(planning, table, track, rule);
    else if (table.name === undefined) continue;
    else if (isIndexed(rule)) planIndex(planning, table, track, rule, creation);
    else planCheck(planning, table, track, rule, creation);
  }
  if (table.name === undefined) {
    planning.steps.finish(
      'tables',
      sqlStep(`Drop table ${table.base.name}`, locks('ACCESS EXCLUSIVE', place), [
        `DROP TABLE IF EXISTS ${quoteTable(place)}`,
      ]),
    );
    if (!creation) planning.destroys.push({ table: place });
    return;
  }
  copyPrimaryKey(planning, table);
  if (isRenamed(table)) renameTable(planning, table);
  if (table.comment !== table.base.comment)
    planning.swaps.add(table, 'names', [commentSql(place, undefined, table.comment)]);
  const key = planning.found(table)?.primaryKey?.name ?? table.base.primaryKey?.name;
  if (
    key !== undefined &&
    table.primaryKeyName !== undefined &&
    ![key, table.base.primaryKey?.name].includes(table.primaryKeyName)
  )
    planning.swaps.add(table, 'names', [
      `ALTER TABLE ${quoteTable(place)} RENAME CONSTRAINT ${quoteName(key)} TO ${quoteName(table.primaryKeyName)}`,
    ]);
}
