import {
  type Column,
  columnsOf,
  type ForeignKey,
  isRequired,
  parseRowId,
  rowId,
  type StoredRow,
} from '@teal/model';
import type { Cell, Session } from '@teal/platform';
import { selectColumns } from '@teal/rows';
import { matching, reachedFrom } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { type Recorded, tupleOf } from './deleted-with.js';

/** A deleted row on its way back. */
export interface Returning {
  readonly recorded: Recorded;
  /** By column name. */
  readonly values: Record<string, Cell>;
  /** The other returning rows that it points at. */
  readonly parents: Map<ForeignKey, Returning>;
}

export function grouped<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items)
    (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item)))?.push(item);
  return groups;
}

/** A table that the site does not show may have its `ModelAdmin` made more than once. */
export function byAdmin<Item>(
  items: Iterable<Item>,
  adminOf: (item: Item) => ModelAdmin,
): [ModelAdmin, Item[]][] {
  return [...grouped(items, (item) => adminOf(item).model).values()].flatMap(
    (group): [ModelAdmin, Item[]][] => (group[0] ? [[adminOf(group[0]), group]] : []),
  );
}

export const rowOf = (values: Readonly<Record<string, Cell>>): StoredRow => ({
  get: ({ name }) => (Object.hasOwn(values, name) ? values[name] : undefined),
});

/** Those whose key is in use, by any row at all. */
export async function stillThere(session: Session, rows: readonly Recorded[]): Promise<Set<Recorded>> {
  const there = new Set<Recorded>();
  for (const [{ model }, group] of byAdmin(rows, ({ admin }) => admin)) {
    const key = columnsOf(model.key);
    const keys = key.length > 0 ? group.flatMap(({ entry }) => parseRowId(model, entry.rowId) ?? []) : [];
    const found =
      keys.length > 0 ? await selectColumns(session, model.table, key, matching(key, keys), keys.length) : [];
    const ids = new Set(found.map((row) => rowId(model, row)));
    for (const each of group) if (ids.has(each.entry.rowId)) there.add(each);
  }
  return there;
}

/** Of rows that point at some others by one foreign key, those whose target is not in its table. */
async function dangling(session: Session, key: ForeignKey, rows: readonly Returning[]): Promise<Returning[]> {
  const [from, to] = [key.pairs.map((pair) => pair.from), key.pairs.map((pair) => pair.to)];
  if (rows.length === 0 || key.target.rowSecurity || !to.every(({ may }) => may.select)) return [];
  const find = (some: readonly Returning[]): Promise<StoredRow[]> =>
    selectColumns(
      session,
      key.target,
      to,
      reachedFrom(
        key,
        some.map(({ values }) => rowOf(values)),
      ),
      some.length,
    );
  const found = new Set((await find(rows)).map((row) => JSON.stringify(to.map((column) => row.get(column)))));
  const missing: Returning[] = [];
  for (const [tuple, same] of grouped(rows, ({ values }) => tupleOf(values, from) ?? '')) {
    // Two texts can be one value, as in citext.
    if (!found.has(tuple) && (found.size === 0 || (await find(same.slice(0, 1))).length === 0))
      missing.push(...same);
  }
  return missing;
}

export const loosenable = ({ pairs }: ForeignKey): Column[] =>
  pairs.map(({ from }) => from).filter(({ nullable }) => nullable);

export function lacksRequired({ admin, entry }: Recorded): boolean {
  return [...admin.model.fields.values()].some(
    (field) => isRequired(field) && !Object.hasOwn(entry.before, field.column.name),
  );
}

/**
 * Ties returning rows to one another, and lets the deletions that happened meanwhile take their course: a foreign key
 * that would have been emptied is, and a dependant whose other parent has gone stays deleted. Gives those that stay.
 */
export async function tieTogether(
  session: Session,
  root: Returning,
  rows: Set<Returning>,
): Promise<Returning[]> {
  const left: Returning[] = [];
  for (let size = -1; size !== rows.size;) {
    size = rows.size;
    const tables = grouped(rows, ({ recorded }) => recorded.admin.model.table);
    for (const [table, group] of tables) {
      for (const key of table.foreignKeys) {
        const [from, to] = [key.pairs.map((pair) => pair.from), key.pairs.map((pair) => pair.to)];
        const targets = new Map(tables.get(key.target)?.map((row) => [tupleOf(row.values, to), row]));
        const outward: Returning[] = [];
        for (const row of group) {
          const tuple = tupleOf(row.values, from);
          const parent = tuple === undefined ? undefined : targets.get(tuple);
          row.parents.delete(key);
          if (parent) row.parents.set(key, parent);
          else if (tuple !== undefined) outward.push(row);
        }
        for (const row of await dangling(session, key, outward)) {
          if (key.onDelete === 'set-null') for (const { name } of loosenable(key)) row.values[name] = null;
          else if (row !== root && rows.delete(row)) left.push(row);
        }
      }
    }
  }
  return left;
}

export interface Round {
  readonly rows: readonly Returning[];
  /** In a cycle: the foreign keys that start out empty, and are set once all rows are there. */
  readonly postponed: readonly (readonly [Returning, ForeignKey])[];
}

/** Parents come before the rows that point at them. */
export function* inRounds(rows: Iterable<Returning>): Generator<Round> {
  const waiting = new Set(rows);
  const unmet = (row: Returning): ForeignKey[] =>
    [...row.parents].flatMap(([key, parent]) => (parent !== row && waiting.has(parent) ? key : []));
  while (waiting.size > 0) {
    const all = [...waiting];
    const ready = all.filter((row) => unmet(row).length === 0);
    const loose =
      ready.length > 0 ? undefined : all.find((row) => unmet(row).every((key) => loosenable(key).length > 0));
    // A cycle that allows no NULL can only have been made under deferred constraints.
    const round = ready.length > 0 ? ready : loose ? [loose] : all;
    yield { rows: round, postponed: loose ? unmet(loose).map((key) => [loose, key]) : [] };
    for (const row of round) waiting.delete(row);
  }
}
