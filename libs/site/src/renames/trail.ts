import type { QualifiedName, ReshapedTable } from '@teal/schema';

/** What one rollout did to names. Instants are in UTC and of one length, so they compare as text. */
export interface Reshaping {
  readonly startedAt: string;
  /** Null while it is open. */
  readonly endedAt: string | null;
  readonly aborted: boolean;
  readonly tables: readonly ReshapedTable[];
}

/** What has become of a name. An open rollout's renames count as done, and its drops do not. */
export interface Trail<Name> {
  /** From the first on. */
  readonly names: readonly Name[];
  /** Undefined if it has been dropped, or if it is not known which of two it is. */
  readonly now: Name | undefined;
  /** How often its values were converted as it took a new name. */
  readonly conversions: number;
}

export interface TableTrail extends Trail<QualifiedName> {
  readonly column: (name: string) => Trail<string>;
}

interface Move<Name> {
  readonly from: Name;
  readonly to: Name | null;
  readonly converted?: boolean;
  readonly byHand?: boolean;
}

export const tableText = ({ schema, name }: QualifiedName): string => JSON.stringify([schema, name]);

const begin = <Name>(name: Name): Trail<Name> => ({ names: [name], now: name, conversions: 0 });

/** Takes a name that was in use `at` some instant through a rollout that ended later, or has not. */
function advance<Name>(
  trail: Trail<Name>,
  moves: readonly Move<Name>[],
  text: (name: Name) => string,
  { startedAt, endedAt, aborted }: Reshaping,
  at: string,
): Trail<Name> {
  const { now } = trail;
  if (now === undefined) return trail;
  const left = moves.find(({ from }) => text(from) === text(now));
  const taken = moves.find(({ to }) => to !== null && text(to) === text(now));
  if (left === taken) return trail;
  const moved = (to: Name | null, { converted }: Move<Name>): Trail<Name> => ({
    names: to === null ? trail.names : [...trail.names, to],
    now: to ?? undefined,
    conversions: trail.conversions + (converted ? 1 : 0),
  });
  // While a rollout is open, both releases write, each under its own names.
  const during = at >= startedAt;
  if (aborted) return taken && during && !left ? moved(taken.from, taken) : trail;
  if (left && taken && during) return { ...moved(left.to, left), now: undefined };
  if (left) return left.to === null && endedAt === null ? trail : moved(left.to, left);
  // Before the rollout the name was something else's, which went in a way that Teal does not know.
  return during || taken?.byHand ? trail : { ...trail, now: undefined };
}

/** Follows a table and its columns from the names that they had at an instant. */
export function followTable(rollouts: readonly Reshaping[], name: QualifiedName, at: string): TableTrail {
  let table = begin(name);
  const passed: [ReshapedTable, Reshaping][] = [];
  for (const rollout of rollouts) {
    const { now } = table;
    if (now === undefined) break;
    if (rollout.endedAt !== null && rollout.endedAt <= at) continue;
    const own =
      rollout.tables.find(({ from }) => tableText(from) === tableText(now)) ??
      rollout.tables.find(({ to }) => to !== null && tableText(to) === tableText(now));
    if (!own) continue;
    table = advance(table, rollout.tables, tableText, rollout, at);
    passed.push([own, rollout]);
  }
  return {
    ...table,
    column: (column) =>
      passed.reduce(
        (trail, [{ columns }, rollout]) => advance(trail, columns, String, rollout, at),
        begin(column),
      ),
  };
}
