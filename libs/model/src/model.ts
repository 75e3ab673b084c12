import type { Cell, Session } from '@teal/platform';
import type { Column, ColumnPair, Table } from './catalog/catalog.js';
import type { ValueType, Wire } from './types/value-type.js';

/** How grants and history refer to a model, whatever the configuration calls it. */
export interface ModelRef {
  readonly source: string;
  readonly schema: string;
  readonly table: string;
}

export const DEFAULT_SOURCE = 'default';

export function refText(ref: ModelRef): string {
  return JSON.stringify([ref.source, ref.schema, ref.table]);
}

/** A row as PostgreSQL prints it. A column that was not read is undefined. */
export interface StoredRow {
  get(column: Column): Cell | undefined;
}

export interface Field {
  readonly name: string;
  readonly label: string;
  readonly help: string | null;
  readonly column: Column;
  /** What people see and send; the column's own type unless a transformer stands between. */
  readonly type: ValueType;
  /** Never sent, searched, filtered or logged. */
  readonly secret: boolean;
  /** An entity can forbid either with `insert: false` or `update: false`. */
  readonly settable?: { readonly insert: boolean; readonly update: boolean };
  /** A column that the entity keeps up by itself. */
  readonly role?: 'created' | 'updated' | 'deleted' | 'version';
}

/** One join on the way to a relation's target. */
export interface Hop {
  readonly table: Table;
  readonly pairs: readonly ColumnPair[];
}

export interface Relation {
  readonly kind: 'to-one' | 'to-many' | 'many-to-many';
  readonly name: string;
  readonly label: string;
  readonly target: Model;
  /** One hop, or two through a link table. */
  readonly hops: readonly [Hop] | readonly [Hop, Hop];
  /** For a to-one relation: the field that shows it. */
  readonly field?: Field;
}

/** A new value for a field: its text for the database, and the form it came in. */
export interface Assignment {
  readonly text: Cell;
  readonly given?: Wire;
}

export type Assignments = ReadonlyMap<Field, Assignment>;

/** A write that an entity's listeners have seen, and perhaps added to. */
export interface PreparedWrite {
  readonly assignments: Assignments;
  /** Tells the listeners that it is done; `row` is the row as it now stands. */
  finish(row: StoredRow | undefined): Promise<void>;
}

/** A row as hooks receive it, which they may change. */
export interface Draft {
  readonly object: object;
  /** The assignments that it was made with, and those that changing the object has added. */
  changes(): Assignments;
  /** Takes on the values of a row that has been written. */
  refresh(row: StoredRow): void;
}

/** What a model's own code does around a write. */
export interface Lifecycle {
  /** Whether code may fill in a required field that the form left blank. */
  readonly fillsFields: boolean;
  /** The row as hooks receive it: an entity, or an object of wire values. */
  materialize(row: StoredRow): object;
  /** Whether any listener or subscriber hears of its writes. */
  readonly listens: boolean;
  /** A stored row, or else a new one, with some new values. */
  draft(row: StoredRow | undefined, assignments: Assignments): Draft;
  /** Whether such a row has a getter or a method of this name. */
  hasMember(name: string): boolean;
  /** Runs the load listeners on rows from `materialize`. */
  afterLoad(rows: readonly object[]): Promise<void>;
  beforeInsert(session: Session, assignments: Assignments): Promise<PreparedWrite>;
  beforeUpdate(session: Session, row: StoredRow, assignments: Assignments): Promise<PreparedWrite>;
  beforeDelete(session: Session, row: StoredRow): Promise<PreparedWrite>;
  beforeRestore(session: Session, row: StoredRow): Promise<PreparedWrite>;
}

/** A model serves readers of every language, so its reasons are put in words when one asks. */
export type Reason = () => string;

/** A table or view as Teal manages it. Nothing that uses one asks whether it came from an entity. */
export interface Model {
  readonly ref: ModelRef;
  readonly table: Table;
  readonly label: string;
  readonly labelPlural: string;
  readonly fields: ReadonlyMap<string, Field>;
  readonly relations: ReadonlyMap<string, Relation>;
  /** The fields that identify a row; none for a keyless model. */
  readonly key: readonly Field[];
  /** Why no row can be written, in a sentence. */
  readonly readOnlyReason: Reason | null;
  /** It only joins two other models. */
  readonly isLink: boolean;
  readonly lifecycle: Lifecycle;
}

/** The table's own column, for one that may stand in for it. */
export function unmasked(column: Column): Column {
  return column.masks ?? column;
}

export function fieldOfColumn(model: Pick<Model, 'fields'>, column: Column): Field | undefined {
  for (const field of model.fields.values()) if (field.column === unmasked(column)) return field;
  return undefined;
}

export function fieldWithRole(model: Pick<Model, 'fields'>, role: Field['role']): Field | undefined {
  for (const field of model.fields.values()) if (field.role === role) return field;
  return undefined;
}

/** The to-one relation that a field shows, if it is a foreign key. */
export function relationOfField(model: Model, field: Field): Relation | undefined {
  const column = unmasked(field.column);
  for (const relation of model.relations.values()) if (relation.field?.column === column) return relation;
  return undefined;
}

/** The database or the entity gives it its value. */
export function isAutomatic({ column, role }: Field): boolean {
  return column.numbered || column.generated || role !== undefined;
}

/** A new row cannot do without it, unless a trigger or a listener fills it in. */
export function isRequired(field: Field): boolean {
  return !field.column.nullable && field.column.default === null && !isAutomatic(field);
}

/** What an option means by a name: a field, a relation with the fields that hold it, or all that is embedded under it. */
export function namedSubjects(model: Model, name: string): (Field | Relation)[] {
  const [field, relation] = [model.fields.get(name), model.relations.get(name)];
  if (field) return [field];
  if (relation?.kind === 'to-one') return relation.field ? [relation.field] : [];
  if (relation) return relation.kind === 'many-to-many' ? [relation] : [];
  return [...model.fields.values()].filter((each) => each.name.startsWith(`${name}.`));
}

export function isField(subject: Field | Relation): subject is Field {
  return 'column' in subject;
}

/** A row with some new values. */
export function withAssignments(row: StoredRow | undefined, assignments: Assignments): StoredRow {
  const assigned = new Map([...assignments].map(([field, { text }]) => [field.column, text]));
  return { get: (column) => (assigned.has(column) ? assigned.get(column) : row?.get(column)) };
}

export function columnsOf(fields: Iterable<Field>): Column[] {
  return Array.from(fields, (field) => field.column);
}

export function visibleFields(model: Pick<Model, 'fields'>): Field[] {
  return [...model.fields.values()].filter((field) => !field.secret);
}
