import type { ForeignKey } from '@teal/admin/migrations';
import { isForeignKey, isUnique } from '../state/rules.js';
import type { ColumnTrack, RuleTrack, TableTrack } from '../track/tracks.js';
import {
  addAtContract,
  addAtStart,
  addStep,
  constraintLocks,
  dropEverywhereSql,
  dropStep,
  restoreSteps,
} from './constraints.js';
import { isBuiltAtStart, renameRule } from './indexes.js';
import { isRenamed, type Planning } from './planning.js';
import { columnTracks, isThere, ruleIn, ruleSegment, touches } from './rule-forms.js';

// A release that does not know of a foreign key deletes the rows that it points at without a thought. So while both
// run, a key that only one of them has must neither refuse a delete nor take rows with it that the other still wants.

const yields = ({ onDelete }: ForeignKey): boolean => onDelete === 'CASCADE' || onDelete === 'SET NULL';

const sameColumns = (a: readonly ColumnTrack[], b: readonly ColumnTrack[]): boolean =>
  a.length === b.length && a.every((column) => b.includes(column));

function isLinkTable(planning: Planning, table: TableTrack): boolean {
  const linked = table.rules.filter(({ rule }) => isForeignKey(rule)).flatMap(columnTracks);
  return table.columns.every(
    (column) => linked.includes(column) && planning.keyOf(table).includes(column.base.name),
  );
}

/** The unique rules of the parent that the key may lean on. */
function supports({ parent }: RuleTrack): RuleTrack[] {
  return (
    parent?.table.rules.filter(
      (other) => isUnique(other.rule) && sameColumns(columnTracks(other), parent.columns),
    ) ?? []
  );
}

/** Whether it must be made again in the swap, because something under it is replaced there. */
function loses(planning: Planning, track: RuleTrack): boolean {
  return (
    touches(planning, [...columnTracks(track), ...(track.parent?.columns ?? [])], 'converted') ||
    supports(track).some(({ name, addedIn }) => name === undefined && addedIn === undefined)
  );
}

function canExistAtStart(planning: Planning, track: RuleTrack): boolean {
  const { parent } = track;
  const kept = supports(track).filter(({ name }) => name !== undefined);
  return (
    !loses(planning, track) &&
    (!parent || kept.length === 0 || kept.some((each) => isBuiltAtStart(planning, parent.table, each)))
  );
}

/** The key on the same columns that takes over from a removed one, or that an added one takes over from. */
function counterpart(table: TableTrack, track: RuleTrack): RuleTrack | undefined {
  const wanted = (other: RuleTrack): boolean =>
    track.name === undefined
      ? other.name !== undefined && other.addedIn !== undefined
      : other.name === undefined && other.addedIn === undefined;
  return table.rules.find(
    (other) =>
      isForeignKey(other.rule) &&
      wanted(other) &&
      other.parent?.table === track.parent?.table &&
      sameColumns(columnTracks(other), columnTracks(track)),
  );
}

/** Whether a changed key only stops refusing deletes, which green relies on and blue cannot trip over. */
function relaxes(planning: Planning, old: RuleTrack, added: RuleTrack): boolean {
  return (
    isForeignKey(old.rule) &&
    isForeignKey(added.rule) &&
    !yields(old.rule) &&
    yields(added.rule) &&
    canExistAtStart(planning, added)
  );
}

/** What becomes of a key that only blue has, until contract. */
function fateOf(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: ForeignKey,
): 'kept' | 'dropped' | 'CASCADE' | 'SET NULL' {
  const parent = track.parent?.table;
  const successor = table.name === undefined ? undefined : counterpart(table, track);
  if (successor) return relaxes(planning, track, successor) ? 'dropped' : 'kept';
  const outOfReach =
    parent &&
    parent.name === undefined &&
    !parent.rules.some(
      (each) =>
        isForeignKey(each.rule) && (each.rule.onDelete === 'CASCADE' || isLinkTable(planning, parent)),
    );
  if (outOfReach) return 'kept';
  if (table.name === undefined)
    return yields(rule) ? 'kept' : isLinkTable(planning, table) ? 'CASCADE' : 'dropped';
  if (columnTracks(track).some(({ current }) => current)) return 'dropped';
  return rule.onDelete === 'SET NULL' ? 'kept' : 'SET NULL';
}

export function isSetNullInstead(planning: Planning, table: TableTrack, track: RuleTrack): boolean {
  return (
    isForeignKey(track.rule) &&
    track.name === undefined &&
    isThere(planning, table, track) &&
    fateOf(planning, table, track, track.rule) === 'SET NULL'
  );
}

/** The parent's swap joins the child's if it renames, replaces or drops anything that the key names. */
function joinParent(planning: Planning, table: TableTrack, track: RuleTrack): void {
  const { parent } = track;
  const changes = (column: ColumnTrack): boolean =>
    column.current?.name !== column.base.name || planning.layout(column).mode !== 'plain';
  if (parent && (isRenamed(parent.table) || parent.columns.some(changes) || loses(planning, track)))
    planning.swaps.join(table, parent.table);
}

function dropAtContract(planning: Planning, table: TableTrack, track: RuleTrack, rule: ForeignKey): void {
  if (table.name === undefined || (track.parent && track.parent.table.name === undefined))
    return planning.steps.finish('unlink', dropStep(planning, table, rule));
  joinParent(planning, table, track);
  planning.swaps.add(
    table,
    'keys',
    dropEverywhereSql(planning, table, rule),
    constraintLocks(planning, planning.place(table), rule, 'ACCESS EXCLUSIVE'),
  );
}

function standIn(
  planning: Planning,
  table: TableTrack,
  rule: ForeignKey,
  onDelete: 'CASCADE' | 'SET NULL',
): ForeignKey {
  return { ...rule, name: planning.helper(rule.name, table.base.name, 'stand-in'), onDelete };
}

function removeKey(planning: Planning, table: TableTrack, track: RuleTrack, rule: ForeignKey): void {
  const old = ruleIn(planning, track, rule, 'base', rule.name);
  const fate = fateOf(planning, table, track, rule);
  const successor = counterpart(table, track);
  const subject = `The foreign key ${rule.name} of ${table.base.name}`;
  if (fate === 'kept') return dropAtContract(planning, table, track, old);
  const restore = restoreSteps(planning, table, track, old);
  if (fate === 'dropped') {
    // A successor is in place by the `constraints` stage, so that the rows are never unguarded.
    const segment = successor
      ? ruleSegment(planning, table, successor)
      : (track.removedIn ?? table.shapedIn ?? 0);
    planning.steps.start(
      successor ? 'constraints' : 'loosen',
      segment,
      dropStep(planning, table, old),
      restore,
    );
    planning.exceptions.add(
      successor
        ? `${subject} takes green's ON DELETE action at start, for blue too.`
        : `${subject} is dropped at start, for blue too; if rows then point at nothing, an abort leaves it out.`,
    );
    return;
  }
  const helper = standIn(planning, table, old, fate);
  planning.steps.start(
    'loosen',
    track.removedIn ?? table.shapedIn ?? 0,
    addStep(planning, table, helper, dropEverywhereSql(planning, table, old)),
    [...restore, dropStep(planning, table, helper)],
  );
  dropAtContract(planning, table, track, helper);
  planning.exceptions.add(
    `${subject} acts as ON DELETE ${fate} until finish, for blue too, so that green can delete the rows that it points at.`,
  );
}

function addKey(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: ForeignKey,
  name: string,
): void {
  const columns = columnTracks(track);
  const possible = canExistAtStart(planning, track);
  const predecessor = counterpart(table, track);
  const blueLeavesNull = columns.some(
    ({ addedIn, fill, base }) => addedIn !== undefined && !fill && base.default === undefined,
  );
  const onlyGreenWrites = table.createdIn !== undefined || blueLeavesNull;
  const blueCanDelete = track.parent?.table.createdIn === undefined;
  const harmless = predecessor
    ? relaxes(planning, predecessor, track)
    : onlyGreenWrites && (!blueCanDelete || yields(rule));
  if (possible && (harmless || track.early)) return addAtStart(planning, table, track, rule, name);

  const nullable = columns.every(
    ({ addedIn, current }) => current?.nullable && (addedIn ?? table.createdIn) !== undefined,
  );
  const action =
    table.createdIn !== undefined && isLinkTable(planning, table)
      ? 'CASCADE'
      : nullable
        ? 'SET NULL'
        : undefined;
  const subject = `The foreign key ${name} of ${table.name}`;
  if (possible && onlyGreenWrites && action) {
    const helper = standIn(planning, table, ruleIn(planning, track, rule, 'final', name), action);
    planning.steps.start(
      'constraints',
      ruleSegment(planning, table, track),
      addStep(planning, table, helper),
      [dropStep(planning, table, helper)],
    );
    dropAtContract(planning, table, track, helper);
    planning.exceptions.add(
      `${subject} acts as ON DELETE ${action} until finish, so that blue can delete the rows that it points at.`,
    );
  } else {
    planning.exceptions.add(
      `${subject} and its actions hold only after finish, as blue may break it; rows that do stop finish until they are corrected. With { early: true } it holds from start on.`,
    );
  }
  joinParent(planning, table, track);
  addAtContract(planning, table, track, rule, name);
}

export function planForeignKey(
  planning: Planning,
  table: TableTrack,
  track: RuleTrack,
  rule: ForeignKey,
): void {
  const { name } = track;
  const there = isThere(planning, table, track);
  const parentGone =
    track.parent &&
    (track.parent.table.name === undefined || track.parent.columns.some(({ current }) => !current));
  if (name === undefined || table.name === undefined) {
    if (there) removeKey(planning, table, track, rule);
  } else if (parentGone) {
    planning.refusals.add(
      `The foreign key "${name}" of ${table.base.name}, which is in no migration, points at what is being removed. Drop it with a runSql of the contract phase before that operation.`,
    );
  } else if (track.addedIn !== undefined) {
    addKey(planning, table, track, rule, name);
  } else if (loses(planning, track)) {
    dropAtContract(planning, table, track, ruleIn(planning, track, rule, 'base', rule.name));
    addAtContract(planning, table, track, rule, name);
  } else if (there && name !== rule.name) {
    renameRule(planning, table, track, rule.name, name);
  }
}
