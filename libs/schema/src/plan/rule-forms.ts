import { pathOf } from '../catalog/catalog.js';
import { isForeignKey, mapRule, renameInExpression, type Rule, rulesOf } from '../state/rules.js';
import { named } from '../state/state.js';
import type { ColumnTrack, RuleTrack, TableTrack } from '../track/tracks.js';
import type { Planning } from './planning.js';

/** On blue's columns, on those that green reaches, on those that outlive contract, or as it is after the swap. */
export type Form = 'base' | 'now' | 'final' | 'swapped';

export function ruleIn<T extends Rule>(
  planning: Planning,
  track: RuleTrack,
  rule: T,
  form: Form,
  name: string,
): T {
  const physical = (column: ColumnTrack): string => {
    if (form === 'base' || form === 'swapped')
      return ((form === 'swapped' && column.current) || column.base).name;
    return planning.layout(column)[form];
  };
  const rename = (own: string): string => {
    const column = track.columns.get(own);
    return column ? physical(column) : own;
  };
  const side = form === 'base' || form === 'now' ? 'base' : 'final';
  const mapped = {
    ...mapRule(rule, rename, (sql) => planning.withTypes(renameInExpression(sql, rename), side)),
    name,
  };
  if (!isForeignKey(rule)) return mapped;
  const { parent } = track;
  const place = !parent
    ? planning.locate(rule.references.table)
    : form === 'swapped'
      ? planning.finalPlace(parent.table)
      : planning.place(parent.table);
  return {
    ...mapped,
    references: { table: pathOf(place), columns: parent?.columns.map(physical) ?? rule.references.columns },
  };
}

export function columnTracks(track: RuleTrack): ColumnTrack[] {
  return [...track.columns.values()];
}

export function touches(
  planning: Planning,
  columns: readonly ColumnTrack[],
  mode: 'converted' | 'mirrored',
): boolean {
  return columns.some((column) => planning.layout(column).mode === mode);
}

/** The segment from which all that a rule needs is there. */
export function ruleSegment(planning: Planning, table: TableTrack, track: RuleTrack): number {
  const columns = [...columnTracks(track), ...(track.parent?.columns ?? [])];
  return Math.max(
    track.addedIn ?? 0,
    table.createdIn ?? 0,
    ...columns.map((column) => planning.readyIn(column)),
  );
}

/** Whether the database has it before the rollout. An abort may have left a constraint out, and so may drift. */
export function isThere(planning: Planning, table: TableTrack, track: RuleTrack): boolean {
  const found = planning.found(table);
  if (track.addedIn !== undefined) return false;
  return (
    !found || named(rulesOf(found), track.rule.name) !== undefined || planning.isHandled(track.rule.name)
  );
}

export function wasValid(planning: Planning, table: TableTrack, track: RuleTrack): boolean {
  return track.addedIn !== undefined || !planning.found(table)?.invalid.includes(track.rule.name);
}
