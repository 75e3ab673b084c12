// A table or enum is named `book`, in the connection's current schema, or `sales.order`. Expressions are SQL.

export interface Column {
  readonly name: string;
  /**
   * The SQL type, or `enum` or `enum[]` together with `enum`.
   * @example type: 'numeric(8,2)'
   */
  readonly type: string;
  /** @example enum: 'book_status_enum' */
  readonly enum?: string;
  /** Default: false, as in TypeORM. */
  readonly nullable?: boolean;
  /** @example default: "'draft'" */
  readonly default?: string;
  /** Numbers the rows from a sequence. */
  readonly generated?: 'serial' | 'identity' | 'identity-always';
  /**
   * The expression of a stored generated column.
   * @example computed: 'price * quantity'
   */
  readonly computed?: string;
  readonly collation?: string;
  readonly comment?: string;
}

export interface Index {
  readonly name: string;
  readonly columns: readonly string[];
  readonly unique?: boolean;
  /** Default: `btree`. */
  readonly using?: string;
  /** @example where: '"deletedAt" IS NULL' */
  readonly where?: string;
}

export type Deferrable = 'INITIALLY IMMEDIATE' | 'INITIALLY DEFERRED';
export type ReferentialAction = 'NO ACTION' | 'RESTRICT' | 'CASCADE' | 'SET NULL' | 'SET DEFAULT';

export interface PrimaryKey {
  readonly name: string;
  readonly columns: readonly string[];
}

export interface UniqueConstraint {
  readonly name: string;
  readonly unique: readonly string[];
  readonly deferrable?: Deferrable;
}

export interface CheckConstraint {
  readonly name: string;
  /** @example check: 'pages > 0' */
  readonly check: string;
}

export interface ForeignKey {
  readonly name: string;
  readonly foreignKey: readonly string[];
  readonly references: { readonly table: string; readonly columns: readonly string[] };
  /** Default: `NO ACTION`. */
  readonly onDelete?: ReferentialAction;
  readonly onUpdate?: ReferentialAction;
  readonly deferrable?: Deferrable;
}

export interface ExclusionConstraint {
  readonly name: string;
  /** @example exclude: 'USING gist (room WITH =, during WITH &&)' */
  readonly exclude: string;
}

export type Constraint = UniqueConstraint | CheckConstraint | ForeignKey | ExclusionConstraint;

export interface TableDefinition {
  readonly columns: readonly Column[];
  readonly primaryKey?: PrimaryKey;
  readonly indexes?: readonly Index[];
  readonly constraints?: readonly Constraint[];
  readonly comment?: string;
}
