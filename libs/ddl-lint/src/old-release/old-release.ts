import { label } from '../catalog/lookup.js';
import type { Named, Relation, Routine, Schema, Server } from '../catalog/schema.js';
import type { Verdict } from '../finding.js';
import { accessHarms } from './access.js';
import { columnHarms } from './columns.js';
import { constraintHarms, partitionHarms } from './constraints.js';
import { type Harm, pairUp } from './pairing.js';

const nameKey = ({ schema, name }: Named): string => `${schema}\0${name}`;
const routineKey = (routine: Routine): string => `${nameKey(routine)}\0${routine.signature.join()}`;

function gone(old: Relation, successor: Relation | undefined): Verdict {
  const moved = successor && `is now ${label(successor)}`;
  return {
    kind: 'breaks-old',
    message: `The old release still uses ${label(old)}, which ${moved ?? 'is dropped'}.`,
    fix: successor
      ? `In the same transaction, CREATE VIEW ${label(old)} AS SELECT * FROM ${label(successor)}; drop the view once the old release has gone.`
      : 'Release code that no longer uses it first, and drop it once the old release has gone.',
  };
}

/**
 * What the running release expects: every table, view, column and function of today's catalog, under today's name.
 * Comparing by name, not by statement, is what lets a view stand in for a renamed table.
 */
export class OldRelease {
  private readonly byName: Map<string, Relation>;
  private readonly byId: Map<string, Relation>;
  private readonly routines: Routine[];
  private readonly watched = new Set<Relation>();

  constructor(
    private readonly before: Schema,
    private readonly server: Server,
  ) {
    // A sequence that belongs to a column is reached through that column's default.
    const used = before.relations.filter(({ kind, needs }) => kind !== 'sequence' || needs.length === 0);
    this.byName = new Map(used.map((relation) => [nameKey(relation), relation]));
    this.byId = new Map(used.map((relation) => [relation.id, relation]));
    this.routines = before.routines.filter(({ definition, trigger }) => definition && !trigger);
  }

  knows(relation: Relation): boolean {
    return this.byName.has(nameKey(relation));
  }

  watch(relation: Relation): void {
    const old = this.byId.get(relation.id);
    if (old) this.watched.add(old);
  }

  /** Each way in which this schema fails the old release, under a key that stays the same from statement to statement. */
  harms(schema: Schema): Map<string, Verdict> {
    const harms = new Map<string, Verdict>();
    for (const old of this.watched)
      for (const [what, verdict] of this.harmsTo(old, schema)) harms.set(`${old.id} ${what}`, verdict);
    // What is said of a table is not said again of each partition.
    const repeated = [...this.watched].flatMap(({ id, parents }) =>
      parents.flatMap((parent) =>
        [...harms.keys()]
          .filter((key) => key.startsWith(`${parent.id} `))
          .map((key) => id + key.slice(parent.id.length)),
      ),
    );
    for (const key of repeated) harms.delete(key);

    const present = new Set(schema.routines.filter(({ definition }) => definition).map(routineKey));
    for (const routine of this.routines.filter((each) => !present.has(routineKey(each)))) {
      harms.set(routine.id, {
        kind: 'breaks-old',
        message: `The old release may still call the function ${label(routine)}, which is gone under that name and those arguments.`,
        fix: 'Create the new function beside it, and drop this one once the old release has gone.',
      });
    }
    return harms;
  }

  private harmsTo(old: Relation, schema: Schema): Harm[] {
    const now = schema.relations.find(({ schema, name }) => name === old.name && schema === old.schema);
    if (!now)
      return [
        [
          'gone',
          gone(
            old,
            schema.relations.find(({ id }) => id === old.id),
          ),
        ],
      ];
    const pairing = pairUp(old, now);
    return [
      ...accessHarms(pairing),
      ...columnHarms(pairing, this.server),
      ...constraintHarms(pairing),
      ...partitionHarms(pairing, this.before, schema),
    ];
  }
}
