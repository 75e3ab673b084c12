import type { Column } from '@teal/admin/migrations';
import { type Catalog, type CatalogTable, findIn } from '../catalog/catalog.js';
import { enumType } from '../sql/definitions.js';
import { mentions, replaceCasts } from '../sql/expressions.js';
import { digest, fitName, quoteName, quoteTable } from '../sql/names.js';
import { locate, type QualifiedName } from '../state/state.js';
import { type ColumnTrack, type EnumTrack, onlyAdds, type TableTrack, type Tracks } from '../track/tracks.js';
import { type DataPlace, HELPER_PREFIX } from './plan.js';
import { type Draft, locks, StepList } from './step-list.js';
import { Swaps } from './swaps.js';

/** Where a column's values are while both releases run. */
export interface Layout {
  /**
   * `widened` changes type in place at contract. `mirrored` is renamed: a copy has green's name until the original takes
   * it. `converted` is replaced by a column of the new type.
   */
  readonly mode: 'plain' | 'widened' | 'mirrored' | 'converted';
  /** Whether it changes type in place, which a mirrored column may do too. */
  readonly widens: boolean;
  /** The column that green's statements reach. */
  readonly now: string;
  /** The column that outlives contract. */
  readonly final: string;
}

/** What the parts of the planner share: the tracks and the catalog to read, and the plan so far. */
export class Planning {
  readonly steps = new StepList();
  readonly swaps = new Swaps();
  readonly exceptions = new Set<string>();
  readonly refusals = new Set<string>();
  readonly destroys: DataPlace[] = [];
  readonly greenOnly: DataPlace[] = [];
  readonly duplicates: DataPlace[] = [];
  readonly layouts = new Map<ColumnTrack, Layout>();
  private triggers = 0;

  constructor(
    readonly tracks: Tracks,
    readonly catalog: Catalog,
    /** Makes the helpers' names differ from those of any other rollout. */
    private readonly salt: string,
    /** No release runs between `start` and `finish`. */
    readonly atOnce: boolean,
  ) {}

  locate(name: string): QualifiedName {
    return locate(name, this.catalog.defaultSchema);
  }

  /** Where a table is until contract. */
  place(table: TableTrack): QualifiedName {
    return this.locate(table.base.name);
  }

  finalPlace(table: TableTrack): QualifiedName {
    return this.locate(table.name ?? table.base.name);
  }

  /** Undefined for a table that the database does not have yet. */
  found(table: TableTrack): CatalogTable | undefined {
    return table.createdIn === undefined ? findIn(this.catalog.tables, this.place(table)) : undefined;
  }

  layout(column: ColumnTrack): Layout {
    return (
      this.layouts.get(column) ?? {
        mode: 'plain',
        widens: false,
        now: column.base.name,
        final: column.base.name,
      }
    );
  }

  /** The segment by whose end the column, and any copy of it, exists. */
  readyIn(column: ColumnTrack): number {
    const byEnum = column.enum && this.isReplaced(column.enum) ? column.enum.alteredIn : 0;
    return Math.max(column.addedIn ?? 0, column.shapedIn ?? 0, byEnum ?? 0);
  }

  hash(...parts: readonly string[]): string {
    return digest(JSON.stringify([this.salt, ...parts]), 8);
  }

  helper(label: string, ...parts: readonly string[]): string {
    return fitName(HELPER_PREFIX + label, `_${this.hash(label, ...parts)}`);
  }

  /** Triggers fire in the order of their names. */
  nextTriggerNumber(): string {
    return String(++this.triggers).padStart(4, '0');
  }

  /** The values that an enum has before this rollout, with any that an aborted one left. */
  valuesBefore(type: EnumTrack): readonly string[] {
    return findIn(this.catalog.enums, this.locate(type.base.name))?.values ?? type.base.values;
  }

  /** PostgreSQL can add a value to an enum, but neither remove nor move one. */
  isReplaced(type: EnumTrack): boolean {
    return (
      type.name !== undefined &&
      type.alteredIn !== undefined &&
      !onlyAdds(this.valuesBefore(type), type.values)
    );
  }

  /** The type that outlives contract, by the name that it has until the very end. */
  finalEnum(type: EnumTrack): QualifiedName {
    const place = this.locate(type.base.name);
    return this.isReplaced(type) ? { ...place, name: this.helper(place.name) } : place;
  }

  baseType({ base, baseEnum }: ColumnTrack): string {
    return baseEnum ? enumType(this.locate(baseEnum.base.name), base) : base.type;
  }

  finalType(column: ColumnTrack, current: Column): string {
    return column.enum ? enumType(this.finalEnum(column.enum), current) : current.type;
  }

  /** Points an expression's casts at the enums' types as they are before, or after, their replacement. */
  withTypes(sql: string, which: 'base' | 'final'): string {
    return replaceCasts(sql, (name) => {
      const type = this.tracks.enums.find((each) =>
        [each.base.name, each.name].some((own) => own && this.locate(own).name === name),
      );
      if (!type || (type.name === type.base.name && !this.isReplaced(type))) return undefined;
      return quoteTable(which === 'final' ? this.finalEnum(type) : this.locate(type.base.name));
    });
  }

  /** Whether a `runSql` of this rollout names it, and so is taken to deal with it. */
  isHandled(name: string): boolean {
    return this.tracks.handWritten.some(
      ({ operation }) => operation.kind === 'runSql' && mentions(operation.sql, name),
    );
  }

  /** The names of the primary key's columns until contract. */
  keyOf(table: TableTrack): readonly string[] {
    return table.base.primaryKey?.columns ?? [];
  }

  keySql(table: TableTrack): string {
    const key = this.keyOf(table).map(quoteName);
    return `(${key.join(', ') || 'ctid'})::text`;
  }

  rowsSql(table: TableTrack, where: string): string {
    return `SELECT ${this.keySql(table)} AS key FROM ${quoteTable(this.place(table))} WHERE ${where} LIMIT 5`;
  }

  check(table: TableTrack, description: string, sql: string, message: string): Draft {
    return { kind: 'check', description, locks: locks('ACCESS SHARE', this.place(table)), sql, message };
  }
}

/** How messages name a column. */
export function label(table: TableTrack, column: ColumnTrack): string {
  return `${table.name ?? table.base.name}.${(column.current ?? column.base).name}`;
}

export function isRenamed(table: TableTrack): boolean {
  return table.name !== undefined && table.name !== table.base.name;
}
