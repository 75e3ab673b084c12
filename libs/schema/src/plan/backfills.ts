import type { UpdateTrigger } from '../catalog/catalog.js';
import { quoteName, quoteTable } from '../sql/names.js';
import { isForeignKey, isIndex } from '../state/rules.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import type { Planning } from './planning.js';
import { type Draft, locks } from './step-list.js';
import { BACKFILL_SETTING } from './sync-triggers.js';

export interface Assignment {
  readonly column: string;
  readonly value: string;
  /** The rows that still need it. */
  readonly where: string;
}

const ENABLE = { O: 'ENABLE', A: 'ENABLE ALWAYS', R: 'ENABLE REPLICA' } as const;

function toggle({ table, name }: UpdateTrigger, verb: string): string {
  return `ALTER TABLE ONLY ${quoteTable(table)} ${verb} TRIGGER ${quoteName(name)}`;
}

/**
 * The user's triggers must not take a backfill for an edit. Acting as a replica silences them with no lock, but needs a
 * privilege and silences foreign keys too. Otherwise each batch disables them, which no other transaction ever sees.
 */
function silence(
  planning: Planning,
  table: TableTrack,
  checksKeys: boolean,
): { before: string[]; after: string[]; blocks: boolean } {
  const triggers = planning.found(table)?.updateTriggers ?? [];
  const firing = triggers.filter(({ enabled }) => enabled !== 'R');
  const before = [`SET LOCAL ${BACKFILL_SETTING} = 'on'`];
  // A policy that hides rows from Teal's role then fails the backfill, instead of leaving those rows behind.
  if (planning.found(table)?.rowSecurity) before.push('SET LOCAL row_security = off');
  if (planning.catalog.canSilenceTriggers && !checksKeys && triggers.every(({ enabled }) => enabled === 'O'))
    return { before: [...before, 'SET LOCAL session_replication_role = replica'], after: [], blocks: false };
  if (firing.length === 0) return { before, after: [], blocks: false };
  planning.exceptions.add(
    `Writes to ${table.base.name} wait for each batch of its backfill, which disables the table's own triggers. A role that may set session_replication_role needs no such lock, unless a trigger is ENABLE ALWAYS or a foreign key is filled.`,
  );
  return {
    before: [...before, ...firing.map((trigger) => toggle(trigger, 'DISABLE'))],
    after: [
      'SET CONSTRAINTS ALL IMMEDIATE',
      ...firing.map((trigger) => toggle(trigger, ENABLE[trigger.enabled])),
    ],
    blocks: true,
  };
}

/** An UPDATE holds a row to every check, even one that was added NOT VALID because old rows break it. */
function checkOldRows(planning: Planning, table: TableTrack): Draft[] {
  const invalid = planning.found(table)?.invalid ?? [];
  return table.rules.flatMap(({ rule, name }) =>
    'check' in rule && name !== undefined && invalid.includes(rule.name)
      ? planning.check(
          table,
          `Look for rows of ${table.base.name} that break ${rule.name}`,
          planning.rowsSql(table, `NOT (${rule.check})`),
          `Rows of ${table.base.name} break the NOT VALID check "${rule.name}", so no backfill can update them. Correct the rows, or drop the check.`,
        )
      : [],
  );
}

export function backfill(
  planning: Planning,
  table: TableTrack,
  description: string,
  assignments: readonly Assignment[],
  filled?: ColumnTrack,
): Draft[] {
  const place = planning.place(table);
  const key = planning.keyOf(table).flatMap((name) => {
    const column = table.columns.find(({ base }) => base.name === name);
    return column ? [{ name, type: planning.baseType(column) }] : [];
  });
  if (key.length === 0)
    planning.refusals.add(
      `${table.base.name} has no primary key for a backfill to go by. Add one first, with separateDatabaseAndState and runSql.`,
    );
  const checksKeys = table.rules.some(
    ({ rule, columns, addedIn }) =>
      addedIn === undefined &&
      !isIndex(rule) &&
      (isForeignKey(rule) || 'deferrable' in rule) &&
      [...columns.values()].some((each) => each === filled),
  );
  const { before, after, blocks } = silence(planning, table, checksKeys);
  const step: Draft = {
    kind: 'backfill',
    description,
    locks: locks(blocks ? 'SHARE ROW EXCLUSIVE' : 'ROW EXCLUSIVE', place),
    table: place,
    key,
    set: assignments.map(({ column, value }) => `${quoteName(column)} = ${value}`).join(', '),
    where: assignments.map(({ where }) => where).join(' OR '),
    before,
    after,
  };
  return [...checkOldRows(planning, table), step];
}

/** Gives a value to the rows that have NULL in a column. */
export function fillNulls(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  value: string,
): Draft[] {
  const { name } = column.base;
  return backfill(
    planning,
    table,
    `Fill ${table.base.name}.${name}`,
    [{ column: name, value, where: `${quoteName(name)} IS NULL` }],
    column,
  );
}
