import type { CheckConstraint, ForeignKey } from '@teal/admin/migrations';
import { addConstraintSql, dropConstraintSql } from '../sql/definitions.js';
import { quoteName, quoteNames, quoteTable } from '../sql/names.js';
import { isForeignKey, ruleKind } from '../state/rules.js';
import type { QualifiedName } from '../state/state.js';
import type { RuleTrack, TableTrack } from '../track/tracks.js';
import { renameRule } from './indexes.js';
import { unlessAdded } from './nullability.js';
import type { Lock, LockMode } from './plan.js';
import type { Planning } from './planning.js';
import { columnTracks, isThere, ruleIn, ruleSegment, wasValid } from './rule-forms.js';
import { type Draft, locks, sqlStep } from './step-list.js';

/** A constraint that can be added NOT VALID, and validated while the table is in use. */
export type Validated = CheckConstraint | ForeignKey;

export function constraintLocks(
  planning: Planning,
  place: QualifiedName,
  rule: Validated,
  own: LockMode,
  parent: LockMode = own,
): Lock[] {
  return [
    ...locks(own, place),
    ...(isForeignKey(rule) ? locks(parent, planning.locate(rule.references.table)) : []),
  ];
}

/** Before PostgreSQL 18, a partitioned table cannot have a NOT VALID foreign key, but its partitions can. */
function carriers(
  planning: Planning,
  table: TableTrack,
  place: QualifiedName,
  rule: Validated,
): readonly QualifiedName[] {
  return (isForeignKey(rule) && planning.found(table)?.leaves) || [place];
}

function addUnvalidatedSql(
  planning: Planning,
  table: TableTrack,
  place: QualifiedName,
  rule: Validated,
): string[] {
  return carriers(planning, table, place, rule).map(
    (each) => `${addConstraintSql(each, rule, '')} NOT VALID`,
  );
}

export function dropEverywhereSql(planning: Planning, table: TableTrack, rule: Validated): string[] {
  const place = planning.place(table);
  return [...new Set([place, ...carriers(planning, table, place, rule)])].map((each) =>
    dropConstraintSql(each, rule.name),
  );
}

export function addStep(
  planning: Planning,
  table: TableTrack,
  rule: Validated,
  before: readonly string[] = [],
): Draft {
  const place = planning.place(table);
  const mode = isForeignKey(rule) && before.length === 0 ? 'SHARE ROW EXCLUSIVE' : 'ACCESS EXCLUSIVE';
  return sqlStep(
    `Add ${ruleKind(rule)} ${rule.name} to ${table.base.name}`,
    constraintLocks(planning, place, rule, mode),
    [...before, ...addUnvalidatedSql(planning, table, place, rule)],
  );
}

export function dropStep(planning: Planning, table: TableTrack, rule: Validated): Draft {
  const taken = constraintLocks(planning, planning.place(table), rule, 'ACCESS EXCLUSIVE');
  return sqlStep(
    `Drop ${ruleKind(rule)} ${rule.name} of ${table.base.name}`,
    taken,
    dropEverywhereSql(planning, table, rule),
  );
}

function validateSteps(
  planning: Planning,
  table: TableTrack,
  place: QualifiedName,
  rule: Validated,
): Draft[] {
  const all = carriers(planning, table, place, rule);
  const steps = all.map((each) =>
    sqlStep(
      `Validate ${rule.name} on ${each.name}`,
      constraintLocks(planning, each, rule, 'SHARE UPDATE EXCLUSIVE', 'ROW SHARE'),
      [`ALTER TABLE ${quoteTable(each)} VALIDATE CONSTRAINT ${quoteName(rule.name)}`],
    ),
  );
  if (all[0] === place) return steps;
  const taken = constraintLocks(planning, place, rule, 'ACCESS EXCLUSIVE');
  return [
    ...steps,
    sqlStep(`Join the partitions' ${rule.name} on ${place.name}`, taken, [addConstraintSql(place, rule, '')]),
  ];
}

function violationsSql(planning: Planning, table: TableTrack, rule: Validated): string {
  if (!isForeignKey(rule)) return planning.rowsSql(table, `NOT (${rule.check})`);
  const own = quoteTable(planning.place(table));
  const matches = rule.references.columns.map(
    (name, index) => `_teal_parent.${quoteName(name)} = ${own}.${quoteName(rule.foreignKey[index] ?? '')}`,
  );
  const parent = `SELECT FROM ${quoteTable(planning.locate(rule.references.table))} _teal_parent WHERE ${matches.join(' AND ')}`;
  return planning.rowsSql(table, `num_nulls(${quoteNames(rule.foreignKey)}) = 0 AND NOT EXISTS (${parent})`);
}

/** Undoes a drop, unless green has written rows that the constraint forbids. */
export function restoreSteps(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: Validated,
): Draft[] {
  if (!wasValid(planning, table, track)) return [addStep(planning, table, rule)];
  const warning = `The ${ruleKind(rule)} "${rule.name}" of ${table.base.name} is not restored, because rows that green wrote break it. Correct them and add it again, or start the rollout again.`;
  const skipIf = unlessAdded(planning, table, rule.name);
  return [
    { ...addStep(planning, table, rule), skipIf: { sql: violationsSql(planning, table, rule), warning } },
    ...validateSteps(planning, table, planning.place(table), rule).map((step) => ({ ...step, skipIf })),
  ];
}

export function addAtStart(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: Validated,
  name: string,
): void {
  const segment = ruleSegment(planning, table, track);
  const taken = table.rules.some(
    (other) => other !== track && other.addedIn === undefined && other.rule.name === name,
  );
  const added = ruleIn(planning, track, rule, 'final', taken ? planning.helper(name, table.base.name) : name);
  planning.steps.start('constraints', segment, addStep(planning, table, added), [
    dropStep(planning, table, added),
  ]);
  for (const step of validateSteps(planning, table, planning.place(table), added))
    planning.steps.start('constraints', segment, step);
  if (taken) renameRule(planning, table, track, added.name, name);
  if (track.early)
    planning.exceptions.add(`Blue's writes that break the ${ruleKind(rule)} ${name} fail from start on.`);
}

/** Added in the swap, so that one that follows a replaced column is never absent. */
export function addAtContract(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: Validated,
  name: string,
): void {
  const place = planning.finalPlace(table);
  const swapped = ruleIn(planning, track, rule, 'swapped', name);
  const before = ruleIn(planning, track, rule, 'final', name);
  planning.swaps.add(
    table,
    'links',
    addUnvalidatedSql(planning, table, place, swapped),
    constraintLocks(planning, planning.place(table), before, 'SHARE ROW EXCLUSIVE'),
  );
  if (!wasValid(planning, table, track)) return;
  const message = `Rows of ${table.base.name} break the ${ruleKind(rule)} "${name}". Correct or delete them.`;
  planning.steps.finish(
    'verify',
    planning.check(
      table,
      `Look for rows of ${table.base.name} that break ${name}`,
      violationsSql(planning, table, before),
      message,
    ),
  );
  planning.steps.finish('validate', ...validateSteps(planning, table, place, swapped));
}

/** While a check is being replaced, a row must pass the old one or the new ones: each release's rows do. */
function guardMeanwhile(planning: Planning, table: TableTrack, track: RuleTrack, old: CheckConstraint): void {
  const columns = columnTracks(track);
  const settled = (each: RuleTrack): boolean =>
    columnTracks(each).every(
      (column) =>
        column.current && column.addedIn === undefined && planning.layout(column).mode !== 'converted',
    );
  const successors = table.rules.flatMap((other) => {
    const replaces =
      other.addedIn === track.removedIn &&
      other.name !== undefined &&
      columnTracks(other).some((each) => columns.includes(each));
    return replaces && 'check' in other.rule
      ? [{ other, rule: ruleIn(planning, other, other.rule, 'base', '') }]
      : [];
  });
  if (
    successors.length === 0 ||
    !wasValid(planning, table, track) ||
    ![track, ...successors.map(({ other }) => other)].every(settled)
  )
    return;
  const check = `(${old.check}) OR ${successors.map(({ rule }) => `(${rule.check})`).join(' AND ')}`;
  const guard = { name: planning.helper(old.name, table.base.name, 'either'), check };
  planning.steps.start('loosen', track.removedIn ?? 0, addStep(planning, table, guard), [
    dropStep(planning, table, guard),
  ]);
  planning.swaps.add(table, 'rules', dropEverywhereSql(planning, table, guard));
}

export function planCheck(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: CheckConstraint,
  creation: string[] | undefined,
): void {
  const { name } = track;
  const columns = columnTracks(track);
  const there = isThere(planning, table, track);
  if (name === undefined) {
    if (!there) return;
    const old = ruleIn(planning, track, rule, 'base', rule.name);
    guardMeanwhile(planning, table, track, old);
    planning.steps.start(
      'loosen',
      track.removedIn ?? 0,
      dropStep(planning, table, old),
      restoreSteps(planning, table, track, old),
    );
    planning.exceptions.add(
      `The check ${rule.name} of ${table.base.name} is dropped at start: blue may read rows that it forbids, and an abort then leaves it out.`,
    );
    return;
  }
  // Changing a type in place would validate the column's checks again, under the strongest lock.
  const retyped = columns.some(
    (column) => planning.layout(column).mode === 'converted' || planning.layout(column).widens,
  );
  if (track.addedIn === undefined) {
    if (there && retyped)
      planning.swaps.add(table, 'rules', [dropConstraintSql(planning.place(table), rule.name)]);
    if (retyped) addAtContract(planning, table, track, rule, name);
    else if (there && name !== rule.name) renameRule(planning, table, track, rule.name, name);
  } else if (retyped || !(track.early || table.createdIn !== undefined)) {
    addAtContract(planning, table, track, rule, name);
    planning.exceptions.add(
      `The check ${name} of ${table.name} holds only after finish, as blue may break it; rows that do stop finish until they are corrected.`,
    );
  } else if (
    creation &&
    ruleSegment(planning, table, track) === table.createdIn &&
    columns.every(({ addedIn }) => addedIn === undefined)
  ) {
    creation.push(addConstraintSql(planning.place(table), ruleIn(planning, track, rule, 'final', name), ''));
  } else {
    addAtStart(planning, table, track, rule, name);
  }
}
