import { addConstraintSql, alterColumnSql, dropConstraintSql } from '../sql/definitions.js';
import { quoteName, quoteTable, quoteText } from '../sql/names.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import { fillNulls } from './backfills.js';
import { label, type Planning } from './planning.js';
import { fromBlue } from './row-values.js';
import { type Draft, locks, sqlStep } from './step-list.js';
import { assignOrNull, field, ifThen, probeSql, syncTrigger } from './sync-triggers.js';

/** SET NOT NULL reads the whole table under its lock, unless a valid check has proved the point. */
function proof(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  physical: string,
): { name: string; add: Draft; validate: Draft } {
  const place = planning.place(table);
  const name = planning.helper(physical, 'not null');
  const check = addConstraintSql(place, { name, check: `${quoteName(physical)} IS NOT NULL` }, '');
  return {
    name,
    add: sqlStep(`Refuse new NULLs in ${label(table, column)}`, locks('ACCESS EXCLUSIVE', place), [
      `${check} NOT VALID`,
    ]),
    validate: sqlStep(
      `Prove that ${label(table, column)} has no NULL`,
      locks('SHARE UPDATE EXCLUSIVE', place),
      [`ALTER TABLE ${quoteTable(place)} VALIDATE CONSTRAINT ${quoteName(name)}`],
    ),
  };
}

/** Skips a step unless an earlier one has added this constraint. */
export function unlessAdded(planning: Planning, table: TableTrack, name: string): { sql: string } {
  const relation = quoteText(quoteTable(planning.found(table)?.leaves?.[0] ?? planning.place(table)));
  return {
    sql: `SELECT WHERE NOT EXISTS (SELECT FROM pg_constraint WHERE conrelid = ${relation}::regclass AND conname = ${quoteText(name)})`,
  };
}

/** Makes the column NOT NULL at contract. The statements that it returns go into the swap, once it has its last name. */
export function tighten(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  finalName: string,
): string[] {
  const { final } = planning.layout(column);
  const place = planning.place(table);
  const { name, add, validate } = proof(planning, table, column, final);
  const subject = label(table, column);
  planning.steps.finish(
    'verify',
    planning.check(
      table,
      `Look for NULL in ${subject}`,
      planning.rowsSql(table, `${quoteName(final)} IS NULL`),
      `${subject} becomes NOT NULL, but some rows have no value. Give them one, or give the operation a fill ("up" in alterColumn).`,
    ),
  );
  planning.steps.finish('tighten', add, validate);
  return [alterColumnSql(place, finalName, 'SET NOT NULL'), dropConstraintSql(place, name)];
}

/** Lets green write NULL. Abort goes back on that only if the rows allow it, since it never deletes or invents one. */
export function loosen(planning: Planning, table: TableTrack, column: ColumnTrack, segment: number): void {
  const place = planning.place(table);
  const { name: physical } = column.base;
  const subject = `${table.base.name}.${physical}`;
  const lock = locks('ACCESS EXCLUSIVE', place);
  const { name, add, validate } = proof(planning, table, column, physical);
  const down =
    column.current && column.retypedBy === undefined && column.down
      ? fromBlue(planning, table, column, column.down)
      : undefined;
  const warning = `${subject} stays nullable, because green left NULL in it. Fill those rows and set it NOT NULL again, or start the rollout again.`;
  const skipIf = unlessAdded(planning, table, name);
  const undo = [
    ...(down ? fillNulls(planning, table, column, down.sql) : []),
    { ...add, skipIf: { sql: planning.rowsSql(table, `${quoteName(physical)} IS NULL`), warning } },
    { ...validate, skipIf },
    {
      ...sqlStep(`Make ${subject} NOT NULL again`, lock, [
        alterColumnSql(place, physical, 'SET NOT NULL'),
        dropConstraintSql(place, name),
      ]),
      skipIf,
    },
  ];
  const statements = [
    alterColumnSql(place, physical, 'DROP NOT NULL'),
    ...(down ? [probeSql(planning, table, physical, down.sql)] : []),
  ];
  const blueHasIt = column.addedIn === undefined && table.createdIn === undefined;
  planning.steps.start(
    column.addedIn === segment ? 'removals' : 'loosen',
    segment,
    sqlStep(`Allow NULL in ${subject}`, lock, statements),
    blueHasIt ? undo : [],
  );
  if (blueHasIt)
    planning.exceptions.add(
      `Blue may read NULL in ${subject}, in rows that green writes.${down ? '' : ' An abort then leaves the column nullable; a "down" expression avoids that.'}`,
    );
}

/** Replaces NULL from expand on, so that green never reads one. */
export function replaceNulls(planning: Planning, table: TableTrack, column: ColumnTrack): void {
  if (!column.up) return;
  const { name } = column.base;
  const segment = planning.readyIn(column);
  const up = fromBlue(planning, table, column, column.up);
  const { create, drop } = syncTrigger(
    planning,
    table,
    column,
    'last',
    ifThen(`${field(name)} IS NULL`, assignOrNull(name, up.inTrigger)),
  );
  const place = planning.place(table);
  planning.steps.start(
    'replacements',
    segment,
    sqlStep(`Replace NULL in ${label(table, column)}`, locks('SHARE ROW EXCLUSIVE', place), [
      ...create,
      probeSql(planning, table, name, up.sql),
    ]),
    [sqlStep(`Stop replacing NULL in ${label(table, column)}`, locks('ACCESS EXCLUSIVE', place), drop)],
  );
  for (const step of fillNulls(planning, table, column, up.sql)) planning.steps.start('fills', segment, step);
  planning.exceptions.add(
    `NULL in ${label(table, column)} is replaced by ${column.up.sql}, for blue too; an abort does not bring it back.`,
  );
}
