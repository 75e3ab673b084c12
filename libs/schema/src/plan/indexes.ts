import { pathOf } from '../catalog/catalog.js';
import { addConstraintSql, createIndexSql, deferrableSql, dropConstraintSql } from '../sql/definitions.js';
import { fitName, quoteName, quoteNames, quoteTable } from '../sql/names.js';
import { type AnyIndex, isIndex, isUnique, keyColumns, type Rule, ruleKind } from '../state/rules.js';
import type { QualifiedName } from '../state/state.js';
import type { ColumnTrack, RuleTrack, TableTrack } from '../track/tracks.js';
import { isVolatile } from './add-column.js';
import { isPartitionKey } from './lay-out.js';
import type { Planning } from './planning.js';
import { columnTracks, isThere, ruleIn, ruleSegment, touches } from './rule-forms.js';
import { type Draft, locks, sqlStep } from './step-list.js';
import type { ExclusionConstraint, UniqueConstraint } from '@teal/admin/migrations';

/** A rule that is, or owns, an index. */
export type Indexed = AnyIndex | UniqueConstraint | ExclusionConstraint;

interface Undoable {
  readonly step: Draft;
  readonly undo: Draft;
}

export const isIndexed = (rule: Rule): rule is Indexed =>
  isIndex(rule) || 'unique' in rule || 'exclude' in rule;

const indexName = (table: QualifiedName, name: string): string => quoteTable({ ...table, name });

const twoIndexes = (subject: string): string =>
  `Two unique indexes stand for ${subject} until finish, so of two simultaneous upserts of one new value, one may get a unique violation; a retry succeeds.`;

function dropSql(table: QualifiedName, rule: Indexed): string {
  return isIndex(rule)
    ? `DROP INDEX IF EXISTS ${indexName(table, rule.name)}`
    : dropConstraintSql(table, rule.name);
}

function dropConcurrently(table: QualifiedName, name: string): Draft {
  const sql = `DROP INDEX CONCURRENTLY IF EXISTS ${indexName(table, name)}`;
  return {
    kind: 'concurrent',
    description: `Drop index ${name}`,
    locks: locks('SHARE UPDATE EXCLUSIVE', table),
    sql,
  };
}

function buildAtOnceSql(table: QualifiedName, rule: Indexed): string {
  return isIndex(rule) ? createIndexSql(table, rule, false) : addConstraintSql(table, rule, '');
}

function withLock(table: QualifiedName, rule: Indexed, description: string, sql: string): Undoable {
  return {
    step: sqlStep(description, locks(isIndex(rule) ? 'SHARE' : 'ACCESS EXCLUSIVE', table), [sql]),
    undo: sqlStep(`Drop ${ruleKind(rule)} ${rule.name}`, locks('ACCESS EXCLUSIVE', table), [
      dropSql(table, rule),
    ]),
  };
}

function buildConcurrently(table: QualifiedName, rule: AnyIndex | UniqueConstraint): Undoable[] {
  const { name } = rule;
  const sql = createIndexSql(
    table,
    isIndex(rule) ? rule : { name, columns: rule.unique, unique: true },
    true,
  );
  const description = `Build index ${name} on ${table.name}`;
  const built: Undoable = {
    step: {
      kind: 'index',
      description,
      locks: locks('SHARE UPDATE EXCLUSIVE', table),
      index: { schema: table.schema, name },
      sql,
    },
    undo: dropConcurrently(table, name),
  };
  if (isIndex(rule)) return [built];
  const attach = `ALTER TABLE ${quoteTable(table)} ADD CONSTRAINT ${quoteName(name)} UNIQUE USING INDEX ${quoteName(name)}${deferrableSql(rule)}`;
  return [built, withLock(table, rule, `Make ${name} a unique constraint`, attach)];
}

function build(planning: Planning, table: TableTrack, rule: Indexed): Undoable[] {
  const place = planning.place(table);
  const whole = withLock(
    place,
    rule,
    `Add ${ruleKind(rule)} ${rule.name} to ${place.name}`,
    buildAtOnceSql(place, rule),
  );
  if (table.createdIn !== undefined) return [whole];
  if ('exclude' in rule) {
    planning.refusals.add(
      `An exclusion constraint cannot be built on ${table.base.name} without blocking the table throughout. Accept the lock with separateDatabaseAndState and runSql.`,
    );
    return [];
  }
  const leaves = planning.found(table)?.leaves;
  if (!leaves) return buildConcurrently(place, rule);
  const key = table.columns
    .filter((column) => isPartitionKey(planning, table, column))
    .map(({ base }) => base.name);
  if (isUnique(rule) && !key.every((name) => keyColumns(rule).includes(name)))
    planning.refusals.add(
      `The ${ruleKind(rule)} ${rule.name} must include the columns that ${table.base.name} is partitioned by: ${key.join(', ')}.`,
    );
  // A partitioned table has no concurrent build, but takes over the matching indexes that its partitions have.
  const own = (leaf: QualifiedName): string =>
    fitName(leaf.name, `_${planning.hash(pathOf(leaf), rule.name)}_idx`);
  // Left to PostgreSQL, the levels in between would name their indexes after a helper column.
  const branches = (planning.found(table)?.branches ?? []).map((branch) => {
    const part = { ...rule, name: own(branch) };
    return withLock(
      branch,
      part,
      `Join the partitions' indexes on ${branch.name}`,
      buildAtOnceSql(branch, part),
    );
  });
  return [
    ...leaves.flatMap((leaf) => buildConcurrently(leaf, { ...rule, name: own(leaf) })),
    ...branches,
    whole,
  ];
}

/** Whether blue's rows can never collide in this column. */
function isSafeForBlue(planning: Planning, { base, addedIn, fill }: ColumnTrack): boolean {
  return (
    addedIn !== undefined &&
    !fill &&
    base.computed === undefined &&
    (base.default === undefined || isVolatile(planning, base.default))
  );
}

/** Whether green has it from the start. A new unique rule waits for contract if blue's writes could break it. */
export function isBuiltAtStart(planning: Planning, table: TableTrack, track: RuleTrack): boolean {
  if (!isUnique(track.rule) || track.addedIn === undefined || track.early || table.createdIn !== undefined)
    return true;
  const keys = keyColumns(track.rule).flatMap((name) => track.columns.get(name) ?? []);
  const covers = (other: readonly (ColumnTrack | undefined)[]): boolean =>
    other.length > 0 && other.every((column) => column && keys.includes(column));
  const implied =
    covers(planning.keyOf(table).map((name) => table.columns.find(({ base }) => base.name === name))) ||
    table.rules.some(
      (other) =>
        isUnique(other.rule) &&
        isThere(planning, table, other) &&
        !(isIndex(other.rule) && other.rule.where) &&
        covers(keyColumns(other.rule).map((name) => other.columns.get(name))),
    );
  return implied || keys.some((column) => isSafeForBlue(planning, column));
}

/** The table whose index has this name until contract. */
function holderOf(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  name: string,
): TableTrack | undefined {
  const { schema } = planning.place(table);
  for (const other of planning.tracks.tables.filter((each) => planning.place(each).schema === schema)) {
    const held = other.rules.find(
      (each) =>
        each.rule.name === name && each.addedIn === undefined && (other === table || isIndexed(each.rule)),
    );
    if (!held) continue;
    if (held !== track && held.name === name && other.name !== undefined) break;
    return other;
  }
  const taken =
    planning.catalog.relations.includes(`${schema}.${name}`) &&
    !planning.found(table)?.invalid.includes(name);
  if (taken && !planning.isHandled(name))
    planning.refusals.add(
      `The database has "${schema}.${name}" already. Give the ${ruleKind(track.rule)} of ${table.base.name} another name, or drop that one.`,
    );
  return undefined;
}

function renameSql(table: QualifiedName, rule: Rule, from: string, to: string): string {
  return isIndex(rule)
    ? `ALTER INDEX ${indexName(table, from)} RENAME TO ${quoteName(to)}`
    : `ALTER TABLE ${quoteTable(table)} RENAME CONSTRAINT ${quoteName(from)} TO ${quoteName(to)}`;
}

export function renameRule(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  from: string,
  to: string,
): void {
  const holder = isIndexed(track.rule) ? holderOf(planning, table, track, to) : undefined;
  if (holder === undefined || holder === table || holder.name === undefined) {
    // The rules that give up a name come first.
    const part = from === track.rule.name ? 'columns' : 'names';
    return planning.swaps.add(table, part, [renameSql(planning.place(table), track.rule, from, to)]);
  }
  const place = planning.finalPlace(table);
  const lock = locks(isIndex(track.rule) ? 'SHARE UPDATE EXCLUSIVE' : 'ACCESS EXCLUSIVE', place);
  planning.steps.finish(
    'names',
    sqlStep(`Rename ${from} to ${to}`, lock, [renameSql(place, track.rule, from, to)]),
  );
}

function drop(planning: Planning, table: TableTrack, rule: Indexed): void {
  const place = planning.place(table);
  // A foreign key may lean on a unique index until the swap.
  if (isIndex(rule) && !rule.unique && !planning.found(table)?.leaves)
    planning.steps.finish('indexes', dropConcurrently(place, rule.name));
  else planning.swaps.add(table, 'rules', [dropSql(place, rule)]);
}

function findDuplicates(planning: Planning, table: TableTrack, rule: Indexed, name: string): Draft {
  const columns = keyColumns(rule);
  const where = [
    `num_nulls(${quoteNames(columns)}) = 0`,
    ...(isIndex(rule) && rule.where ? [`(${rule.where})`] : []),
  ].join(' AND ');
  return planning.check(
    table,
    `Look for rows of ${table.base.name} that break ${name}`,
    `SELECT min(${planning.keySql(table)}) AS key FROM ${quoteTable(planning.place(table))} WHERE ${where} GROUP BY ${quoteNames(columns)} HAVING count(*) > 1 LIMIT 5`,
    `Rows of ${table.base.name} share a value that the ${ruleKind(rule)} "${name}" forbids. Change or delete the duplicates.`,
  );
}

/** `creation` is the step that creates the table, if this rollout does. */
export function planIndex(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: Indexed,
  creation: string[] | undefined,
): void {
  const { name } = track;
  const there = isThere(planning, table, track);
  const columns = columnTracks(track);
  const converted = touches(planning, columns, 'converted');
  if (name === undefined) {
    if (there) drop(planning, table, rule);
    if (there && (isUnique(rule) || !isIndex(rule)) && columns.every(({ current }) => current))
      planning.exceptions.add(
        `The ${ruleKind(rule)} ${rule.name} holds for green too until finish, since blue may rely on it.`,
      );
    return;
  }
  const segment = ruleSegment(planning, table, track);
  const atStart = isBuiltAtStart(planning, table, track);
  const start = (built: Indexed): void => {
    for (const { step, undo } of build(planning, table, built))
      planning.steps.start('indexes', segment, step, [undo]);
  };

  if (track.addedIn !== undefined || converted) {
    const physical = holderOf(planning, table, track, name) ? planning.helper(name, table.base.name) : name;
    const built = ruleIn(planning, track, rule, 'final', physical);
    if (
      creation &&
      segment === table.createdIn &&
      !converted &&
      columns.every(({ addedIn }) => addedIn === undefined)
    )
      creation.push(buildAtOnceSql(planning.place(table), built));
    else if (atStart) start(built);
    else {
      planning.steps.finish('verify', findDuplicates(planning, table, built, name));
      planning.steps.finish('tighten', ...build(planning, table, built).map(({ step }) => step));
      planning.exceptions.add(
        `The ${ruleKind(rule)} ${name} of ${table.name} exists only after finish, as blue may break it: until then duplicates get in, and green's ON CONFLICT on its columns fails. With { early: true } it is built at start, and blue's duplicates fail instead.`,
      );
    }
    if (physical !== name) renameRule(planning, table, track, physical, name);
    if (track.early && isUnique(rule))
      planning.exceptions.add(`Blue's writes that break the ${ruleKind(rule)} ${name} fail from start on.`);
  } else if (there && name !== rule.name) {
    renameRule(planning, table, track, rule.name, name);
  }

  // Green's queries and upserts need it on the columns that they name. This one goes with the copy at contract.
  const onCopy = touches(planning, columns, 'mirrored') && atStart && !('exclude' in rule);
  if (onCopy) start(ruleIn(planning, track, rule, 'now', planning.helper(name, table.base.name, 'copy')));
  if (isUnique(rule) && (onCopy || (converted && there))) planning.exceptions.add(twoIndexes(name));
}

/** Green finds and upserts its rows by the copy of a renamed key column. */
export function copyPrimaryKey(planning: Planning, table: TableTrack): void {
  const key = planning.keyOf(table).flatMap((name) => table.columns.filter(({ base }) => base.name === name));
  if (!touches(planning, key, 'mirrored')) return;
  const columns = key.map((column) => planning.layout(column).now);
  const segment = Math.max(...key.map((column) => planning.readyIn(column)));
  for (const { step, undo } of build(planning, table, {
    name: planning.helper('key', table.base.name),
    columns,
    unique: true,
  }))
    planning.steps.start('indexes', segment, step, [undo]);
  planning.exceptions.add(twoIndexes(`the primary key of ${table.base.name}`));
}
