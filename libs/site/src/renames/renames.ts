import type { ModelRef } from '@teal/model';
import type { QualifiedName } from '@teal/schema';
import { followTable, type Reshaping, type TableTrail, tableText } from './trail.js';

/** A table's name as it was written down, and when. */
export interface Written {
  readonly model: ModelRef;
  readonly at: string;
}

/** Later than any instant. */
const NOW = '~';

const placeOf = ({ schema, table }: ModelRef): QualifiedName => ({ schema, name: table });

/** What one source's rollouts have done to the names of its tables and columns. */
export class Renames {
  private readonly rollouts: readonly Reshaping[];
  /** For each name that a rollout has touched, all that renames tie it to. */
  private readonly families = new Map<string, Map<string, QualifiedName>>();

  constructor(rollouts: readonly Reshaping[]) {
    this.rollouts = rollouts.filter(({ tables }) => tables.length > 0);
    for (const { from, to } of this.rollouts.flatMap(({ tables }) => tables)) {
      const family = new Map(
        [from, to ?? from].flatMap((name) => [
          ...(this.families.get(tableText(name)) ?? [[tableText(name), name] as const]),
        ]),
      );
      for (const text of family.keys()) this.families.set(text, family);
    }
  }

  /** Whether any rollout has renamed or dropped something under this table name. */
  touches(model: ModelRef): boolean {
    return this.families.has(tableText(placeOf(model)));
  }

  /** The name itself, and every other that its table may have or have had. `isOf` tells what belongs to it. */
  namesOf(model: ModelRef): ModelRef[] {
    const own = tableText(placeOf(model));
    const others = [...(this.families.get(own) ?? [])].filter(([text]) => text !== own);
    return [model, ...others.map(([, { schema, name }]) => ({ source: model.source, schema, table: name }))];
  }

  /** Without an instant, from the names that are in use now. */
  follow({ model, at = NOW }: Pick<Written, 'model'> & Partial<Written>): TableTrail {
    return followTable(this.touches(model) ? this.rollouts : [], placeOf(model), at);
  }

  /** The last name of the table that last gave up this one, if a rename took it. */
  successorOf(model: ModelRef): ModelRef | undefined {
    const own = tableText(placeOf(model));
    const rollout = this.rollouts.findLast(
      ({ aborted, tables }) => !aborted && tables.some(({ from }) => tableText(from) === own),
    );
    const last = rollout && this.follow({ model, at: rollout.startedAt }).names.at(-1);
    return last && tableText(last) !== own ? { ...model, schema: last.schema, table: last.name } : undefined;
  }

  /** Whether a name meant the table that is now called `model`. */
  isOf(model: ModelRef, written: Written): boolean {
    const [then, today] = [this.follow(written).now, this.follow({ model }).now];
    return model.source === written.model.source && !!then && !!today && tableText(then) === tableText(today);
  }

  /**
   * Gives for a column's written name its name in today's table, where the first of `columns` that fits is taken.
   * Undefined for one that is gone, or whose values have been converted and so mean something else.
   */
  columnReader(
    model: ModelRef,
    columns: readonly string[],
    written: Written,
  ): (name: string) => string | undefined {
    const [then, today] = [this.follow(written), this.follow({ model })];
    const present = columns.map((name) => ({ name, trail: today.column(name) }));
    return (name) => {
      const { now, conversions } = then.column(name);
      return present.find(({ trail }) => now && trail.now === now && trail.conversions === conversions)?.name;
    };
  }

  /** Each name that a column of the table has had in a rename, with what that column is called now. */
  formerColumns(model: ModelRef): { name: string; now: string | undefined }[] {
    return this.rollouts.flatMap(({ tables, startedAt: at }) =>
      tables.flatMap(({ from, columns }) => {
        const written = { model: { ...model, schema: from.schema, table: from.name }, at };
        if (!this.isOf(model, written)) return [];
        const trail = this.follow(written);
        const names = columns.flatMap((column) => (column.to === null ? [] : [column.from, column.to]));
        return names.map((name) => ({ name, now: trail.column(name).now }));
      }),
    );
  }
}
