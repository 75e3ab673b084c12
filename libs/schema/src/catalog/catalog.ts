import type { Column, Constraint, PrimaryKey } from '@teal/admin/migrations';
import type { AnyIndex } from '../state/rules.js';
import type { QualifiedName } from '../state/state.js';

export interface Grant {
  /** Quoted, or `PUBLIC`. */
  readonly role: string;
  readonly privilege: string;
  readonly column?: string;
}

/** Something of the user's own that PostgreSQL knows to depend on a table. */
export interface Dependent {
  readonly kind: 'view' | 'trigger' | 'policy' | 'function' | 'publication' | 'foreign key';
  readonly name: string;
  /** The table that it belongs to, as `schema.name`, if it is a foreign key. */
  readonly table?: string;
  /** Absent when it depends on the table as a whole. */
  readonly column?: string;
}

export interface UpdateTrigger {
  readonly table: QualifiedName;
  readonly name: string;
  /** `O`rigin, `A`lways or `R`eplica. */
  readonly enabled: 'O' | 'A' | 'R';
}

/** Names of tables and enums in it are always `schema.name`. */
export interface CatalogTable extends QualifiedName {
  readonly columns: readonly (Column & { readonly sequence?: QualifiedName })[];
  readonly primaryKey?: PrimaryKey;
  readonly indexes: readonly AnyIndex[];
  readonly constraints: readonly Constraint[];
  /** The constraints that are NOT VALID, and the indexes whose build failed. */
  readonly invalid: readonly string[];
  readonly comment?: string;
  /** The partitions that hold rows. Absent unless it is partitioned. */
  readonly leaves?: readonly QualifiedName[];
  /** The partitions that are partitioned themselves, deepest first. */
  readonly branches: readonly QualifiedName[];
  /** The partition keys at every level, as SQL. */
  readonly partitionKeys: readonly string[];
  readonly inherited: boolean;
  readonly rowSecurity: boolean;
  readonly grants: readonly Grant[];
  readonly updateTriggers: readonly UpdateTrigger[];
  readonly triggerFunctions: readonly string[];
  readonly dependents: readonly Dependent[];
}

export interface CatalogEnum extends QualifiedName {
  readonly values: readonly string[];
  /** The columns, functions and domains that use it. A table is `schema.name`. */
  readonly users: readonly {
    readonly description: string;
    readonly table?: string;
    readonly column?: string;
  }[];
}

/** What the planner and the search for drift need to know of a database. */
export interface Catalog {
  readonly version: number;
  readonly defaultSchema: string;
  readonly schemas: readonly string[];
  readonly extensions: readonly string[];
  /** Every table, view, index and sequence, as `schema.name`. */
  readonly relations: readonly string[];
  /** Whether this role may set `session_replication_role`. */
  readonly canSilenceTriggers: boolean;
  /** The names of the functions that are never volatile. */
  readonly steadyFunctions: readonly string[];
  /** The user's own functions, whose bodies PostgreSQL does not track. */
  readonly functions: readonly { readonly name: string; readonly body: string }[];
  readonly tables: readonly CatalogTable[];
  readonly enums: readonly CatalogEnum[];
}

/** For planning without a database. */
export const NO_CATALOG: Catalog = {
  version: 15,
  defaultSchema: 'public',
  schemas: ['public'],
  extensions: [],
  relations: [],
  canSilenceTriggers: false,
  steadyFunctions: [],
  functions: [],
  tables: [],
  enums: [],
};

export function pathOf({ schema, name }: QualifiedName): string {
  return `${schema}.${name}`;
}

export function findIn<T extends QualifiedName>(items: readonly T[], place: QualifiedName): T | undefined {
  return items.find(({ schema, name }) => schema === place.schema && name === place.name);
}
