import type { ValueType } from '../types/value-type.js';

export type CaseFold = 'lower' | 'upper';

/** What indexes can do for one column. The SQL is written to match them. */
export interface Indexing {
  /** A B-tree starts with it. */
  readonly ordered?: boolean;
  /** A B-tree starts with it in one case; with `prefixes`, in an order that serves LIKE 'x%'. */
  readonly folded?: { readonly fold: CaseFold; readonly prefixes: boolean };
  readonly trigram?: CaseFold | 'plain';
  /** A GIN or GiST index serves containment or, on a search vector, full-text search. */
  readonly inverted?: boolean;
  /** An index holds `to_tsvector` of it. */
  readonly words?: { readonly language: string; readonly coalesced: boolean };
}

export interface Column {
  readonly name: string;
  readonly type: ValueType;
  /** The type under any domains, as an OID and as a name to cast to. */
  readonly baseType: { readonly oid: number; readonly sqlName: string };
  readonly nullable: boolean;
  /** The default's SQL. */
  readonly default: string | null;
  /** An identity or serial column. */
  readonly numbered: boolean;
  /** The database computes it and refuses a value. */
  readonly generated: boolean;
  readonly comment: string | null;
  readonly indexing: Indexing;
  /** Its collation treats different texts as equal, and so allows no pattern matching. */
  readonly looseCollation?: boolean;
  /** For a generated search vector: the text search configuration that it is made with. */
  readonly language?: string;
  readonly may: { readonly select: boolean; readonly insert: boolean; readonly update: boolean };
  /** It stands in for this column, and is NULL in the rows where a person may not see that. */
  readonly masks?: Column;
}

export type DeleteAction = 'protect' | 'cascade' | 'set-null' | 'set-default';

export interface ColumnPair {
  readonly from: Column;
  readonly to: Column;
}

/** The same join, seen from its other end. */
export function reversed(pairs: readonly ColumnPair[]): ColumnPair[] {
  return pairs.map(({ from, to }) => ({ from: to, to: from }));
}

export interface ForeignKey {
  readonly table: Table;
  readonly target: Table;
  readonly pairs: readonly ColumnPair[];
  readonly onDelete: DeleteAction;
  /** Changing the referenced value changes the rows that refer to it. */
  readonly followsUpdates: boolean;
}

/** Anything that PostgreSQL may name when it refuses a write. */
export interface Constraint {
  readonly columns: readonly Column[];
  /** A check's SQL. */
  readonly check?: string;
}

export interface Table {
  /** The data source that has it. An oid, like a name, means something only within one. */
  readonly source: string;
  readonly oid: number;
  readonly schema: string;
  readonly name: string;
  readonly kind: 'table' | 'partitioned' | 'view' | 'materialized' | 'foreign';
  readonly comment: string | null;
  readonly mayDelete: boolean;
  /** A trigger runs before each new row, and may fill in its columns. */
  readonly hasInsertTrigger: boolean;
  /** A policy may hide some of its rows from Teal's role. */
  readonly rowSecurity: boolean;
  /** Its size when Teal started. It only chooses defaults. */
  readonly bytes: number;
  readonly columns: Map<string, Column>;
  /** Sets of columns that no two rows share, the primary key first. */
  readonly uniques: (readonly Column[])[];
  readonly constraints: Map<string, Constraint>;
  readonly foreignKeys: ForeignKey[];
  readonly referencedBy: ForeignKey[];
}

export interface Catalog {
  readonly source: string;
  readonly tables: readonly Table[];
  /** The schemas in which a name without one is looked for, in order. */
  readonly searchPath: readonly string[];
}

/** Finds a table as PostgreSQL would. */
export function findTable(catalog: Catalog, schema: string | undefined, name: string): Table | undefined {
  const named = catalog.tables.filter((table) => table.name === name);
  const schemas = schema === undefined ? catalog.searchPath : [schema];
  return schemas.flatMap((each) => named.filter((table) => table.schema === each))[0];
}
