import { type CatalogTable, type Dependent, findIn, pathOf } from '../catalog/catalog.js';
import { columnsIn, expressionKey, mentions } from '../sql/expressions.js';
import { named, type QualifiedName } from '../state/state.js';
import { renameInExpression } from '../state/rules.js';
import type { ColumnTrack, EnumTrack, TableTrack } from '../track/tracks.js';
import { isPartitionKey } from './lay-out.js';
import { isRenamed, label, type Planning } from './planning.js';

const NEW_TABLE =
  'Create a table with the new key, copy the rows with runSql, and remove the old table in a later rollout.';
const NEW_COLUMN = 'Add a plain column with a fill, and remove this one.';
const ADOPT =
  'If it is as the migration describes it, move the operation into separateDatabaseAndState({ stateOperations }); otherwise rename or drop it.';

function refuseDependents(
  planning: Planning,
  change: string,
  dependents: readonly Pick<Dependent, 'kind' | 'name' | 'table'>[],
): void {
  const tracked = planning.tracks.tables.map((table) => pathOf(planning.place(table)));
  for (const { kind, name, table = '' } of dependents) {
    if (planning.isHandled(name) || tracked.includes(table)) continue;
    planning.refusals.add(
      `${change}: the ${kind} "${name}" depends on it. In the same migration, drop or rewrite the ${kind} with a runSql of the contract phase before this operation, and create it again with one after.`,
    );
  }
}

/** PostgreSQL does not track what a function's body uses, so its text is searched. */
function functionsUsing(planning: Planning, found: CatalogTable, column?: string): Dependent[] {
  return planning.catalog.functions
    .filter(({ name, body }) =>
      column === undefined
        ? mentions(body, found.name)
        : mentions(body, column) && (found.triggerFunctions.includes(name) || mentions(body, found.name)),
    )
    .map(({ name }) => ({ kind: 'function', name }));
}

function checkGeneration(planning: Planning, table: TableTrack, column: ColumnTrack): void {
  const { base, current, addedIn } = column;
  const { mode } = planning.layout(column);
  const refuse = (text: string): unknown => planning.refusals.add(`${label(table, column)} ${text}`);
  if (addedIn !== undefined && table.createdIn === undefined) {
    if (base.computed !== undefined)
      refuse(
        'cannot be added as a generated column: PostgreSQL would rewrite the table while blocking it. Add a plain column with a fill, or accept the lock with separateDatabaseAndState and runSql.',
      );
    if (base.generated?.startsWith('identity'))
      refuse(
        `cannot be added as an identity: PostgreSQL would rewrite the table while blocking it. Use @Generated('increment').`,
      );
  }
  if (!current) return;
  const finalName = (name: string): string =>
    table.columns.find((each) => each.base.name === name)?.current?.name ?? name;
  const computed = [base.computed, current.computed].map((sql) =>
    expressionKey(renameInExpression(sql ?? '', finalName)),
  );
  if (base.generated !== current.generated || computed[0] !== computed[1])
    refuse(`cannot change how it is generated. ${NEW_COLUMN}`);
  else if (base.computed !== undefined && mode !== 'plain')
    refuse(`is a generated column, which no trigger can keep a copy of. ${NEW_COLUMN}`);
  else if (base.generated && mode === 'converted' && !planning.keyOf(table).includes(base.name))
    refuse(`is numbered by a sequence, so its type cannot change. ${NEW_COLUMN}`);
}

function checkColumn(planning: Planning, table: TableTrack, column: ColumnTrack): void {
  const { base, current } = column;
  const { mode, widens } = planning.layout(column);
  const found = planning.found(table);
  const name = `${table.base.name}.${base.name}`;
  for (const wanted of [
    column.addedIn === undefined ? undefined : base.name,
    current?.name === base.name ? undefined : current?.name,
  ]) {
    if (found && wanted !== undefined && named(found.columns, wanted) && !planning.isHandled(wanted))
      planning.refusals.add(`The database has a column ${table.base.name}.${wanted} already. ${ADOPT}`);
  }
  checkGeneration(planning, table, column);

  const retyped = widens || mode === 'converted';
  const renamed = current !== undefined && current.name !== base.name;
  if (current && !retyped && !renamed) return;
  const change = `${name} cannot ${!current ? 'be removed' : retyped ? 'change its type' : 'be renamed'}`;
  if (mode === 'converted' && planning.keyOf(table).includes(base.name))
    planning.refusals.add(`${change}: it is part of the primary key. ${NEW_TABLE}`);
  if ((!current || mode !== 'plain') && isPartitionKey(planning, table, column))
    planning.refusals.add(`${change}: it is part of the partition key. ${NEW_TABLE}`);
  for (const other of !current || retyped ? table.columns : []) {
    if (other.current && columnsIn(other.base.computed ?? '').includes(base.name))
      planning.refusals.add(
        `${change}: the generated column "${other.base.name}" is made from it. Remove that column in an earlier rollout.`,
      );
  }
  if (!found) return;
  // Views and policies follow a rename. A trigger on UPDATE OF the column would miss what green writes to its copy.
  const bound = found.dependents.filter(
    ({ kind, column: own }) =>
      own === base.name &&
      (!current ||
        mode === 'converted' ||
        (widens && kind !== 'foreign key') ||
        (mode === 'mirrored' && kind === 'trigger')),
  );
  refuseDependents(planning, change, [
    ...bound,
    ...(!current || renamed ? functionsUsing(planning, found, base.name) : []),
  ]);
}

function refuseIfTaken(planning: Planning, place: QualifiedName): void {
  const taken = planning.catalog.relations.includes(pathOf(place)) || findIn(planning.catalog.enums, place);
  if (taken && !planning.isHandled(place.name))
    planning.refusals.add(`The database has "${pathOf(place)}" already. ${ADOPT}`);
}

export function checkTable(planning: Planning, table: TableTrack): void {
  const found = planning.found(table);
  if (table.createdIn !== undefined) refuseIfTaken(planning, planning.place(table));
  if (isRenamed(table)) refuseIfTaken(planning, planning.finalPlace(table));
  if (found && table.name !== table.base.name) {
    const change = `${table.base.name} cannot be ${table.name === undefined ? 'removed' : 'renamed'}`;
    const outside =
      table.name === undefined
        ? found.dependents.filter(({ kind }) => kind !== 'trigger' && kind !== 'policy')
        : [];
    const functions = functionsUsing(planning, found).filter(
      ({ name }) => table.name !== undefined || !found.triggerFunctions.includes(name),
    );
    refuseDependents(planning, change, [...outside, ...functions]);
    if (table.name !== undefined && found.rowSecurity && planning.catalog.version < 15)
      planning.refusals.add(
        `${change}: before PostgreSQL 15, a view would bypass its row security. Keep the table's name with @Entity('${found.name}').`,
      );
  }
  if (table.name !== undefined) for (const column of table.columns) checkColumn(planning, table, column);
}

export function checkEnum(planning: Planning, type: EnumTrack): void {
  if (type.createdIn !== undefined) refuseIfTaken(planning, planning.locate(type.base.name));
  if (type.name !== undefined && type.name !== type.base.name)
    refuseIfTaken(planning, planning.locate(type.name));
  if (type.name !== undefined && !planning.isReplaced(type)) return;
  for (const { description, table, column = '' } of findIn(
    planning.catalog.enums,
    planning.locate(type.base.name),
  )?.users ?? []) {
    const track = planning.tracks.tables.find((each) => pathOf(planning.place(each)) === table);
    if (track?.columns.some(({ base }) => base.name === column)) continue;
    if (
      planning.isHandled(
        table === undefined
          ? (/ ([^ (]+)(\(.*)?$/.exec(description)?.[1] ?? description)
          : planning.locate(table).name,
      )
    )
      continue;
    planning.refusals.add(
      `The enum ${type.base.name} cannot ${type.name === undefined ? 'be removed' : 'lose or reorder values'}: ${description} uses it. Change that with a runSql of the contract phase before this operation.`,
    );
  }
}
