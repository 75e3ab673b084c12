import type { Column } from '@teal/admin/migrations';
import { alterColumnSql, collateSql, commentSql, defaultSql } from '../sql/definitions.js';
import { columnsIn } from '../sql/expressions.js';
import { quoteBody, quoteName, quoteTable, sequenceName } from '../sql/names.js';
import { named } from '../state/state.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import { startsNotNull } from './add-column.js';
import type { Assignment } from './backfills.js';
import { loosen, replaceNulls, tighten } from './nullability.js';
import { label, type Planning } from './planning.js';
import { convertColumn, mirrorColumn } from './replace-column.js';
import { downValue, withValue } from './row-values.js';
import { locks, sqlStep } from './step-list.js';

/** Green's default as a value of blue's type, unless `down` needs more of the row than this column. */
function convertedDefault(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
  value: string,
): string | undefined {
  if (
    column.down &&
    (column.down.columns.size > 1 ||
      columnsIn(column.down.sql).length > 1 ||
      /\bselect\b/i.test(column.down.sql))
  )
    return undefined;
  const typed = `CAST((${planning.withTypes(value, 'final')}) AS ${planning.finalType(column, current)})`;
  return withValue(downValue(planning, table, column, current).sql, planning.layout(column).final, typed);
}

/** Green relies on a new default from its first insert; blue relies on an old one until its last. Gives the one in force. */
function shareDefault(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
): string | undefined {
  const { base } = column;
  if (current.default === undefined || current.default === base.default) {
    if (current.default !== base.default && current.nullable)
      planning.exceptions.add(
        `Rows that green adds without ${label(table, column)} get its old default until finish.`,
      );
    return base.default;
  }
  const place = planning.place(table);
  const subject = label(table, column);
  const { mode, widens } = planning.layout(column);
  const value =
    mode === 'converted'
      ? convertedDefault(planning, table, column, current, current.default)
      : planning.withTypes(current.default, 'base');
  if (value === undefined) {
    planning.exceptions.add(
      `The new default of ${subject} applies only after finish, since "down" needs more than that value.`,
    );
    return base.default;
  }
  let statement = defaultSql(place, base.name, value);
  if (mode === 'converted' || widens) {
    const body = [
      `DECLARE fits ${planning.baseType(column)};`,
      'BEGIN',
      `  fits := ${value};`,
      `  ${statement};`,
      'EXCEPTION WHEN data_exception THEN NULL;',
      'END',
    ];
    statement = `DO ${quoteBody(body.join('\n'))}`;
    planning.exceptions.add(
      `If the old type of ${subject} cannot hold its new default, that applies only after finish.`,
    );
  }
  const lock = locks('ACCESS EXCLUSIVE', place);
  const segment = Math.max(column.alteredIn ?? 0, planning.readyIn(column));
  planning.steps.start('defaults', segment, sqlStep(`Set the default of ${subject}`, lock, [statement]), [
    sqlStep(`Restore the default of ${subject}`, lock, [defaultSql(place, base.name, base.default)]),
  ]);
  if (column.addedIn === undefined && (base.default !== undefined || base.nullable))
    planning.exceptions.add(`Rows that blue adds without ${subject} get green's default.`);
  return value;
}

function renameSequence(
  planning: Planning,
  table: TableTrack,
  { base }: ColumnTrack,
  current: Column,
): string[] {
  const place = planning.place(table);
  const [from, to] = [
    sequenceName(place.name, base.name),
    sequenceName(planning.finalPlace(table).name, current.name),
  ];
  if (base.generated !== 'serial' || from === to) return [];
  const sequence = named(planning.found(table)?.columns ?? [], base.name)?.sequence ?? {
    ...place,
    name: from,
  };
  return sequence.name === to ? [] : [`ALTER SEQUENCE ${quoteTable(sequence)} RENAME TO ${quoteName(to)}`];
}

/** Plans all that happens to a column that green has. Gives what a backfill must copy for it. */
export function alterColumn(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
): Assignment | undefined {
  const { base } = column;
  const { mode, widens, now, final } = planning.layout(column);
  const place = planning.place(table);
  const subject = label(table, column);
  const converted = mode === 'converted';
  const notNull = startsNotNull(planning, table, column);

  const downFills = converted && now === final && column.retypedBy !== undefined && column.down !== undefined;
  if (notNull && current.nullable && !downFills)
    loosen(planning, table, column, Math.max(column.addedIn ?? 0, column.alteredIn ?? 0));
  if (base.nullable && !current.nullable && column.addedIn === undefined && !column.up)
    planning.exceptions.add(
      `${subject} allows NULL until finish: green may read one, and finish waits until no row has one. An "up" expression replaces them.`,
    );
  if (!converted && !current.nullable) replaceNulls(planning, table, column);
  const shared = shareDefault(planning, table, column, current);
  const copy = converted ? convertColumn : mode === 'mirrored' ? mirrorColumn : undefined;
  const assignment = copy?.(planning, table, column, current, shared);
  if (widens)
    planning.exceptions.add(
      `${subject} stays ${base.type} until finish, and refuses a longer value until then. A prepared statement that returns the column must be prepared again after finish.`,
    );

  const finalDefault =
    current.default === undefined ? undefined : planning.withTypes(current.default, 'final');
  const setsDefault =
    converted ||
    (widens
      ? current.default !== undefined || shared !== undefined
      : current.default === undefined && shared !== undefined);
  planning.swaps.add(table, 'columns', [
    ...(final === current.name
      ? []
      : [`ALTER TABLE ${quoteTable(place)} RENAME COLUMN ${quoteName(final)} TO ${quoteName(current.name)}`]),
    ...(widens ? [alterColumnSql(place, current.name, `TYPE ${current.type}${collateSql(current)}`)] : []),
    ...(setsDefault ? [defaultSql(place, current.name, finalDefault)] : []),
    ...(!current.nullable && (converted || !notNull) ? tighten(planning, table, column, current.name) : []),
    ...(current.comment === (converted ? undefined : base.comment)
      ? []
      : [commentSql(place, current.name, current.comment)]),
    ...renameSequence(planning, table, column, current),
  ]);
  return assignment;
}
