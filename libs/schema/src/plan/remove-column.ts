import { defaultSql, dropColumnSql } from '../sql/definitions.js';
import { isUnique } from '../state/rules.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import { isVolatile, starException, startsNotNull } from './add-column.js';
import { isSetNullInstead } from './foreign-keys.js';
import { loosen } from './nullability.js';
import { label, type Planning } from './planning.js';
import { fromGreen } from './row-values.js';
import { locks, sqlStep } from './step-list.js';
import { changed, field, ifThen, probeSql, syncTrigger } from './sync-triggers.js';

/** Fills the column in what green writes. Green alone writes a column that is being added, so the value follows those. */
function fillForBlue(planning: Planning, table: TableTrack, column: ColumnTrack, segment: number): void {
  if (!column.down) return;
  const { name } = column.base;
  const place = planning.place(table);
  const down = fromGreen(planning, table, column, column.down);
  const sources = [...column.down.columns.values()]
    .filter(({ addedIn }) => addedIn !== undefined)
    .map(({ base }) => base.name);
  const unset = [
    `${field(name)} IS NULL`,
    ...(sources.length > 0 && column.base.nullable
      ? [`num_nonnulls(${sources.map(field).join(', ')}) > 0`]
      : []),
  ];
  const stale =
    sources.length > 0
      ? ` OR TG_OP = 'UPDATE' AND NOT ${changed(name)} AND (${sources.map(changed).join(' OR ')})`
      : '';
  const lines = ifThen(`TG_OP = 'INSERT' AND ${unset.join(' AND ')}${stale}`, [
    `${field(name)} := ${down.inTrigger};`,
  ]);
  const { create, drop } = syncTrigger(planning, table, column, 'first', lines);
  planning.steps.start(
    'removals',
    segment,
    sqlStep(`Fill ${label(table, column)} in green's rows`, locks('SHARE ROW EXCLUSIVE', place), [
      ...create,
      probeSql(planning, table, name, down.sql),
    ]),
    [sqlStep(`Stop filling ${label(table, column)}`, locks('ACCESS EXCLUSIVE', place), drop)],
  );
}

export function removeColumn(planning: Planning, table: TableTrack, column: ColumnTrack): void {
  const { base } = column;
  const place = planning.place(table);
  const segment = planning.readyIn(column);
  const unique = table.rules.some(
    ({ rule, columns }) => isUnique(rule) && [...columns.values()].includes(column),
  );
  // Green's second row would collide with its first.
  const collides = unique && base.default !== undefined && !isVolatile(planning, base.default);
  if (collides) {
    const lock = locks('ACCESS EXCLUSIVE', place);
    planning.steps.start(
      'removals',
      segment,
      sqlStep(`Drop the default of ${label(table, column)}`, lock, [defaultSql(place, base.name, undefined)]),
      [
        sqlStep(`Restore the default of ${label(table, column)}`, lock, [
          defaultSql(place, base.name, base.default),
        ]),
      ],
    );
    planning.exceptions.add(
      `${label(table, column)} is unique, so it loses its default at start, for blue too.`,
    );
  }
  const filled = (column.down ?? base.generated ?? (collides ? undefined : base.default)) !== undefined;
  const nulled = table.rules.some(
    (rule) => isSetNullInstead(planning, table, rule) && [...rule.columns.values()].includes(column),
  );
  if (startsNotNull(planning, table, column) && (!filled || nulled)) loosen(planning, table, column, segment);
  fillForBlue(planning, table, column, segment);
  // A generated column goes before those that it is made from.
  planning.swaps.add(table, base.computed === undefined ? 'drops' : 'rules', [
    dropColumnSql(place, base.name),
  ]);
  planning.exceptions.add(starException(table));
  if (column.addedIn === undefined && table.createdIn === undefined)
    planning.destroys.push({ table: place, column: base.name });
}
