import type { Column, Table } from './catalog/catalog.js';
import type { Field, Hop, Lifecycle, Model, Reason, Relation } from './model.js';

/** What a source says of a relation, before the models exist for it to point at. */
export interface RelationDraft {
  readonly kind: Relation['kind'];
  /** Names to try, the best first. */
  readonly names: readonly string[];
  readonly label: string;
  readonly hops: readonly [Hop] | readonly [Hop, Hop];
}

/** What the catalog or an entity says of a model. */
export interface ModelDraft {
  readonly table: Table;
  readonly label: string;
  readonly labelPlural: string;
  readonly fields: readonly Field[];
  readonly relations: readonly RelationDraft[];
  /** Columns that may identify a row, the best first. */
  readonly keys: readonly (readonly Column[])[];
  readonly readOnlyReason?: Reason;
  lifecycle(fields: Model['fields']): Lifecycle;
}

export function keyCandidates(table: Table): (readonly Column[])[] {
  return table.uniques.filter((columns) => columns.every((column) => !column.nullable));
}
