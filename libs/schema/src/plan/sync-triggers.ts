import { quoteBody, quoteName, quoteTable, quoteText } from '../sql/names.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import { label, type Planning } from './planning.js';

export const BACKFILL_SETTING = 'teal.backfill';

export interface SyncTrigger {
  readonly create: readonly string[];
  readonly drop: readonly string[];
  /** Gives the function another body. */
  replace(lines: readonly string[]): string;
}

/**
 * A `first` trigger sorts before the user's own, and carries what green wrote into blue's columns, which those know.
 * A `last` trigger sorts after them, and carries the outcome to green's.
 */
export function syncTrigger(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  when: 'first' | 'last',
  lines: readonly string[],
): SyncTrigger {
  const place = planning.place(table);
  const number = planning.nextTriggerNumber();
  const name = quoteName(`${when === 'first' ? '!' : '~'}teal_${number}`);
  const call = `${quoteTable({ ...place, name: planning.helper(column.base.name, number) })}()`;
  const define = (verb: string, body: readonly string[]): string =>
    `${verb} FUNCTION ${call} RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS ${quoteBody(
      ['#variable_conflict use_column', 'BEGIN', ...indent([...body, 'RETURN NEW;']), 'END'].join('\n'),
    )}`;
  if (planning.found(table)?.inherited)
    planning.refusals.add(
      `${label(table, column)} needs a trigger, which the tables that inherit from ${table.base.name} would not get. Change it with separateDatabaseAndState and runSql.`,
    );
  const drop = [`DROP TRIGGER IF EXISTS ${name} ON ${quoteTable(place)}`, `DROP FUNCTION IF EXISTS ${call}`];
  planning.swaps.add(table, 'triggers', drop);
  return {
    create: [
      define('CREATE', lines),
      `CREATE TRIGGER ${name} BEFORE INSERT OR UPDATE ON ${quoteTable(place)} FOR EACH ROW
WHEN (current_setting('${BACKFILL_SETTING}', true) IS DISTINCT FROM 'on') EXECUTE FUNCTION ${call}`,
      // Otherwise what a loader or a subscription writes as a replica would be lost at the swap.
      `ALTER TABLE ${quoteTable(place)} ENABLE ALWAYS TRIGGER ${name}`,
    ],
    drop,
    replace: (body) => define('CREATE OR REPLACE', body),
  };
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function ifThen(condition: string, lines: readonly string[]): string[] {
  return [`IF ${condition} THEN`, ...indent(lines), 'END IF;'];
}

export const field = (name: string): string => `NEW.${quoteName(name)}`;

/** By its bytes, since json has no equality and 1.0 equals 1.00. */
export function changed(name: string): string {
  return `record_image_ne(ROW(${field(name)}), ROW(OLD.${quoteName(name)}))`;
}

/** Blue's write must not fail for green's sake. The column stays NULL, and `finish` finds the row. */
export function assignOrNull(name: string, value: string): string[] {
  return [
    'BEGIN',
    `  ${field(name)} := ${value};`,
    'EXCEPTION WHEN OTHERS THEN',
    `  ${field(name)} := NULL;`,
    'END;',
  ];
}

export interface Omission {
  /** The column's default. It gives NULL, and notes that it was used. */
  readonly default: string;
  /** Whether the statement left the column out of this row. */
  readonly happened: string;
  readonly reset: string;
}

/** A trigger cannot tell a column that was left out from one that was set to NULL, unless its default says so. */
export function omission(planning: Planning, table: TableTrack, name: string, type: string): Omission {
  const setting = quoteText(`teal.omitted_${planning.hash(table.base.name, name)}`);
  return {
    default: `CASE WHEN set_config(${setting}, 'on', true) IS NULL THEN CAST(NULL AS ${type}) END`,
    happened: `(${field(name)} IS NULL AND current_setting(${setting}, true) IS NOT DISTINCT FROM 'on')`,
    reset: `PERFORM set_config(${setting}, '', true);`,
  };
}

/** Fails the transaction that installs a trigger if the value is not valid SQL for the column. It changes no row. */
export function probeSql(planning: Planning, table: TableTrack, name: string, value: string): string {
  return `EXPLAIN UPDATE ${quoteTable(planning.place(table))} SET ${quoteName(name)} = ${value}`;
}
