import type { Catalog } from '../catalog/catalog.js';
import { refuseIfAny } from '../files/graph.js';
import type { Migration } from '../files/migration.js';
import { quoteName } from '../sql/names.js';
import type { SchemaState } from '../state/state.js';
import type { Tracker } from '../track/tracker.js';
import { planEnum } from './enums.js';
import { planHandWritten } from './hand-written.js';
import { layOut, trackUnmodelledRules } from './lay-out.js';
import type { Plan } from './plan.js';
import { Planning } from './planning.js';
import { checkEnum, checkTable } from './refusals.js';
import { reshapedTables } from './reshaped-tables.js';
import { sqlStep } from './step-list.js';
import { planTable } from './tables.js';

export interface Rollout {
  readonly direction: Plan['direction'];
  readonly migrations: readonly Migration[];
  readonly waiting: Plan['waiting'];
  readonly blue: SchemaState;
  /** Has followed the migrations from `blue`. */
  readonly tracker: Tracker;
  readonly atOnce: boolean;
}

/** Neither is undone: others may have come to use them. */
function planSchemasAndExtensions(planning: Planning): void {
  const { tables, enums, extensions } = planning.tracks;
  const names = [...tables, ...enums].flatMap((each) =>
    each.createdIn !== undefined || each.name !== each.base.name
      ? [each.base.name, each.name ?? each.base.name]
      : [],
  );
  for (const schema of new Set(names.map((name) => planning.locate(name).schema))) {
    if (!planning.catalog.schemas.includes(schema) && !planning.isHandled(`CREATE SCHEMA ${schema}`))
      planning.steps.start(
        'types',
        0,
        sqlStep(`Create schema ${schema}`, [], [`CREATE SCHEMA IF NOT EXISTS ${quoteName(schema)}`]),
      );
  }
  for (const { name, segment } of extensions) {
    if (!planning.catalog.extensions.includes(name))
      planning.steps.start(
        'types',
        segment,
        sqlStep(`Create extension ${name}`, [], [`CREATE EXTENSION IF NOT EXISTS ${quoteName(name)}`]),
      );
  }
}

/** Turns tracks into steps, or refuses with every reason at once. It touches no database. */
export function buildPlan(
  { direction, migrations, waiting, blue, tracker, atOnce }: Rollout,
  catalog: Catalog,
): Plan {
  const { tracks } = tracker;
  const planning = new Planning(
    tracks,
    catalog,
    [direction, ...migrations.map(({ id }) => id)].join(),
    atOnce,
  );
  for (const table of tracks.tables) trackUnmodelledRules(planning, table);
  for (const table of tracks.tables) layOut(planning, table);
  for (const table of tracks.tables) checkTable(planning, table);
  for (const type of tracks.enums) checkEnum(planning, type);

  planSchemasAndExtensions(planning);
  for (const type of tracks.enums) planEnum(planning, type);
  for (const table of tracks.tables) planTable(planning, table);
  for (const each of tracks.handWritten) planHandWritten(planning, each, direction === 'backward');
  planning.steps.finish('swap', ...planning.swaps.drafts((table) => planning.place(table)));
  refuseIfAny([...planning.refusals]);

  const { destroys, greenOnly, duplicates } = planning;
  return {
    direction,
    migrations: migrations.map(({ id, checksum }) => ({ id, checksum })),
    waiting,
    ...planning.steps.arrange(),
    exceptions: [...planning.exceptions],
    destroys,
    greenOnly,
    duplicates,
    reshaped: reshapedTables(tracker.operations, catalog.defaultSchema),
    defaultSchema: catalog.defaultSchema,
    blue,
    green: tracker.state,
  };
}
