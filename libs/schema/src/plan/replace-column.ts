import type { Column } from '@teal/admin/migrations';
import { collateSql, defaultSql, dropColumnSql } from '../sql/definitions.js';
import { quoteName, quoteTable } from '../sql/names.js';
import { mayRound } from '../sql/types.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import { addBareColumnSql } from './add-column.js';
import type { Assignment } from './backfills.js';
import { label, type Planning } from './planning.js';
import { castDown, copyOf, downValue, type RowValue, upValue, withValue } from './row-values.js';
import { locks, sqlStep } from './step-list.js';
import {
  assignOrNull,
  changed,
  field,
  ifThen,
  indent,
  omission,
  probeSql,
  syncTrigger,
} from './sync-triggers.js';

interface Copy {
  readonly planning: Planning;
  readonly table: TableTrack;
  readonly column: ColumnTrack;
  readonly current: Column;
  /** The second column. */
  readonly name: string;
  readonly type: string;
  /** The default that the first column has while both releases run. */
  readonly sharedDefault: string | undefined;
}

interface Installed {
  readonly create: readonly string[];
  readonly drop: readonly string[];
}

/**
 * Carries what green writes to the first column. Only that has the real default: with one on each, the trigger could not
 * tell which of the two a statement had set.
 */
function carryDown(
  { planning, table, column, name, type, sharedDefault }: Copy,
  down: RowValue,
  blueWrote: readonly string[],
): Installed {
  const { base } = column;
  const left =
    (sharedDefault ?? column.down) === undefined ? undefined : omission(planning, table, name, type);
  const greenWrote = `CASE TG_OP WHEN 'INSERT' THEN ${left ? `NOT ${left.happened}` : `${field(name)} IS NOT NULL`} ELSE ${changed(name)} END`;
  const lines = [
    ...(left
      ? [
          `IF TG_OP = 'UPDATE' AND ${left.happened} THEN`,
          `  ${field(base.name)} := ${sharedDefault ?? 'NULL'};`,
        ]
      : []),
    `${left ? 'ELSIF' : 'IF'} (${greenWrote}) THEN`,
    `  ${field(base.name)} := ${down.inTrigger};`,
    ...(blueWrote.length > 0
      ? [`ELSIF TG_OP = 'INSERT' OR ${changed(base.name)} THEN`, ...indent(blueWrote)]
      : []),
    'END IF;',
    ...(left ? [left.reset] : []),
  ];
  const { create, drop } = syncTrigger(planning, table, column, 'first', lines);
  return {
    create: [...(left ? [defaultSql(planning.place(table), name, left.default)] : []), ...create],
    drop,
  };
}

function install(
  { planning, table, column, name, type }: Copy,
  collation: string,
  description: string,
  parts: readonly Installed[],
): void {
  const place = planning.place(table);
  const lock = locks('ACCESS EXCLUSIVE', place);
  const grants = (planning.found(table)?.grants ?? [])
    .filter((grant) => grant.column === column.base.name)
    .map(
      ({ privilege, role }) => `GRANT ${privilege} (${quoteName(name)}) ON ${quoteTable(place)} TO ${role}`,
    );
  const statements = [
    addBareColumnSql(planning, table, name, type + collation),
    ...grants,
    ...parts.flatMap(({ create }) => create),
  ];
  planning.steps.start('replacements', planning.readyIn(column), sqlStep(description, lock, statements), [
    sqlStep(`Drop column ${table.base.name}.${name}`, lock, [
      ...parts.flatMap(({ drop }) => drop),
      dropColumnSql(place, name),
    ]),
  ]);
  planning.duplicates.push({ table: place, column: name });
}

/** A renamed column stays the real one, with its constraints, views and grants. Green gets a copy until contract. */
export function mirrorColumn(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
  sharedDefault: string | undefined,
): Assignment {
  const { base } = column;
  const copy = {
    planning,
    table,
    column,
    current,
    name: current.name,
    type: planning.baseType(column),
    sharedDefault,
  };
  install(copy, collateSql(base), `Add ${label(table, column)} as a copy of ${base.name}`, [
    carryDown(copy, copyOf(copy.name), []),
    syncTrigger(planning, table, column, 'last', [`${field(copy.name)} := ${field(base.name)};`]),
  ]);
  planning.swaps.add(table, 'drops', [dropColumnSql(planning.place(table), copy.name)]);
  const [from, to] = [quoteName(base.name), quoteName(copy.name)];
  return { column: copy.name, value: from, where: `${to} IS NULL AND ${from} IS NOT NULL` };
}

/**
 * Under an unchanged name, green's own values pass through `up` as if they were blue's. One that changes what a value
 * means, as from dollars to cents, would corrupt them; such an `up` gives another result when it is applied twice.
 */
function guardMeaning({ planning, table, column, current, type }: Copy, up: RowValue): void {
  const once = `CAST(${up.sql} AS ${type})`;
  const twice = `CAST(${withValue(up.sql, column.base.name, castDown(planning, column, current, once))} AS ${type})`;
  const place = planning.place(table);
  const sample = `(SELECT ctid, * FROM ${quoteTable(place)} WHERE ${quoteName(column.base.name)} IS NOT NULL LIMIT 1000) AS ${quoteName(place.name)}`;
  const subject = label(table, column);
  planning.steps.start(
    'replacements',
    planning.readyIn(column),
    planning.check(
      table,
      `Try the conversion of ${subject}`,
      `SELECT ${planning.keySql(table)} AS key FROM ${sample} WHERE ${twice}::text IS DISTINCT FROM ${once}::text LIMIT 5`,
      `The "up" of ${subject} fails, or changes what its values mean, and under one name green would read and write blue's. Correct it, or rename the column too (the property can keep its name, with @Column({ name })), so that each release has its own.`,
    ),
  );
}

function describeConversion({ planning, table, column, current, name }: Copy): void {
  const subject = label(table, column);
  const { base } = column;
  if (planning.layout(column).now === name)
    planning.exceptions.add(
      `A value that only green's type of ${subject} can hold is refused until finish. One that only blue's can hold reads as NULL for green, and stops finish until it is corrected.`,
    );
  else
    planning.exceptions.add(
      `${subject} keeps its old type (${base.enum ?? base.type}) until finish: green reads values of that type, and cannot write one that it does not allow. A value that the new type cannot hold stops finish until it is corrected. A prepared statement that returns the column must be prepared again after finish.`,
    );
  if (!column.up && mayRound(base.type, current.type))
    planning.exceptions.add(`Going from ${base.type} to ${current.type} rounds the values of ${subject}.`);
  if (
    !column.up &&
    /^(date|time)/.test(base.type) &&
    /tz|with time/.test(base.type) !== /tz|with time/.test(current.type)
  )
    planning.exceptions.add(
      `${subject} is converted in the time zone of the connection that writes or backfills it; an "up" with AT TIME ZONE fixes the zone.`,
    );
}

/** A column of the new type is kept beside the old one, and takes its place at contract. */
export function convertColumn(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
  sharedDefault: string | undefined,
): Assignment {
  const { base } = column;
  const { now, final: name } = planning.layout(column);
  const copy = {
    planning,
    table,
    column,
    current,
    name,
    type: planning.finalType(column, current),
    sharedDefault,
  };
  const subject = label(table, column);
  const up = upValue(planning, table, column, current);
  const down = now === name ? downValue(planning, table, column, current) : undefined;
  if (!down && column.up && !planning.atOnce) guardMeaning(copy, up);

  // Green's own value stands as long as the old column still agrees with it, since `down` may lose detail.
  const unlessAgreed = (lines: readonly string[]): string[] =>
    down
      ? [
          `DECLARE _teal_back ${planning.baseType(column)}; _teal_agrees boolean := false;`,
          'BEGIN',
          ...indent([
            'BEGIN',
            `  _teal_back := ${down.inTrigger};`,
            `  _teal_agrees := _teal_back::text IS NOT DISTINCT FROM ${field(base.name)}::text;`,
            'EXCEPTION WHEN OTHERS THEN NULL;',
            'END;',
            ...ifThen(`NOT _teal_agrees OR num_nonnulls(${field(name)}, ${field(base.name)}) = 0`, lines),
          ]),
          'END;',
        ]
      : [...lines];
  const lenient = assignOrNull(name, up.inTrigger);
  const first = down ? [carryDown(copy, down, lenient)] : [];
  const last = syncTrigger(planning, table, column, 'last', unlessAgreed(lenient));
  const probes = [
    probeSql(planning, table, name, up.sql),
    ...(down ? [probeSql(planning, table, base.name, down.sql)] : []),
  ];
  install(copy, collateSql(current), `Add a column of the new type for ${subject}`, [
    ...first,
    last,
    { create: probes, drop: [] },
  ]);
  describeConversion(copy);

  const disagrees = down ? ` AND ${down.sql}::text IS DISTINCT FROM ${quoteName(base.name)}::text` : '';
  const unconverted = planning.check(
    table,
    `Look for values of ${subject} that the new type cannot hold`,
    planning.rowsSql(
      table,
      `CASE WHEN ${quoteName(name)} IS NULL THEN ${up.sql} IS NOT NULL${disagrees} END`,
    ),
    `Some values of ${table.base.name}.${base.name} do not fit its new type. Update those rows to values that do.`,
  );
  planning.steps.finish('verify', unconverted);
  // From here on a value that does not fit is refused. One may have come in since the first look, and would be lost.
  const strict = last.replace(unlessAgreed([`${field(name)} := ${up.inTrigger};`]));
  planning.steps.finish(
    'tighten',
    sqlStep(`Refuse values that the new type of ${subject} cannot hold`, [], [strict]),
    unconverted,
  );
  planning.swaps.add(table, 'drops', [dropColumnSql(planning.place(table), base.name)]);
  return {
    column: name,
    value: up.sql,
    where: `${quoteName(name)} IS NULL${column.up ? '' : ` AND ${quoteName(base.name)} IS NOT NULL`}`,
  };
}
