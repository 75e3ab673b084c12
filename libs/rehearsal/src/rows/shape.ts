import { quoteTable } from '@teal/model';
import { OWN_SCHEMAS, type Queryable } from '@teal/platform';
import { locate, named, type SchemaState, type TableState } from '@teal/schema';
import { standsAlone, USER_SCHEMA } from '../copy/definitions.js';

export interface ShapeColumn {
  readonly name: string;
  readonly type: string;
  /** An enum's values. */
  readonly labels: readonly string[] | null;
  readonly nullable: boolean;
  readonly hasDefault: boolean;
  readonly numbered: boolean;
  /** It takes no value. */
  readonly computed: boolean;
}

export interface ForeignKey {
  readonly columns: readonly string[];
  /** Quoted, with its schema. */
  readonly table: string;
  readonly targets: readonly string[];
}

/** A table, as the database has it or as a release believes it to be. */
export interface Shape {
  readonly label: string;
  /** Quoted, with its schema. */
  readonly sql: string;
  /** The same, without the rows of its heirs. */
  readonly from: string;
  readonly columns: readonly ShapeColumn[];
  readonly key: readonly string[];
  readonly foreignKeys: readonly ForeignKey[];
  /** The constraints that whoever holds this shape knows of. */
  readonly constraints: readonly string[];
}

/** Parents before their children, as far as cycles allow. */
function parentsFirst(tables: readonly Shape[]): Shape[] {
  const bySql = new Map(tables.map((table) => [table.sql, table]));
  const [seen, ordered] = [new Set<Shape>(), [] as Shape[]];
  const visit = (table: Shape | undefined): void => {
    if (!table || seen.has(table)) return;
    seen.add(table);
    for (const key of table.foreignKeys) visit(bySql.get(key.table));
    ordered.push(table);
  };
  tables.forEach(visit);
  return ordered;
}

function shapeOf(state: SchemaState, table: TableState, defaultSchema: string): Shape {
  const sql = quoteTable(locate(table.name, defaultSchema));
  return {
    label: table.name,
    sql,
    from: sql,
    columns: table.columns.map((column) => ({
      name: column.name,
      type: column.type,
      labels: column.enum === undefined ? null : (named(state.enums, column.enum)?.values ?? null),
      nullable: column.nullable ?? false,
      hasDefault: column.default !== undefined,
      numbered: column.generated !== undefined,
      computed: column.computed !== undefined || column.generated === 'identity-always',
    })),
    key: table.primaryKey?.columns ?? [],
    foreignKeys: table.constraints.flatMap((constraint) =>
      'foreignKey' in constraint
        ? {
            columns: constraint.foreignKey,
            table: quoteTable(locate(constraint.references.table, defaultSchema)),
            targets: constraint.references.columns,
          }
        : [],
    ),
    constraints: [...table.constraints, ...table.indexes].map(({ name }) => name),
  };
}

export const shapesOfRelease = (state: SchemaState, defaultSchema: string): Shape[] =>
  parentsFirst(state.tables.map((table) => shapeOf(state, table, defaultSchema)));

const names = (table: string, numbers: string): string => `to_json(ARRAY(SELECT attname
  FROM unnest(${numbers}) WITH ORDINALITY k (attnum, place) JOIN pg_attribute USING (attnum) WHERE attrelid = ${table} ORDER BY place))`;

const TABLES = `SELECT n.nspname AS schema, c.relname AS name, c.relkind = 'p' AS partitioned,
  (SELECT coalesce(json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod),
      'labels', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid IN (t.oid, t.typelem, t.typbasetype)),
      'nullable', NOT attnotnull, 'hasDefault', false, 'computed', attgenerated <> '',
      'numbered', pg_get_serial_sequence(c.oid::regclass::text, attname) IS NOT NULL) ORDER BY attnum), '[]')
    FROM pg_attribute JOIN pg_type t ON t.oid = atttypid WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped) AS columns,
  (SELECT coalesce(json_agg(json_build_object('columns', ${names('conrelid', 'conkey')}, 'targets', ${names('confrelid', 'confkey')},
      'schema', tn.nspname, 'name', tc.relname)), '[]')
    FROM pg_constraint JOIN pg_class tc ON tc.oid = confrelid JOIN pg_namespace tn ON tn.oid = tc.relnamespace
    WHERE c.oid IN (conrelid, pg_partition_root(conrelid)) AND conparentid = 0) AS keys
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p') AND NOT c.relispartition AND ${USER_SCHEMA} AND ${standsAlone('pg_class', 'c.oid')} ORDER BY c.oid`;

interface TableRow {
  schema: string;
  name: string;
  partitioned: boolean;
  columns: ShapeColumn[];
  keys: { schema: string; name: string; columns: string[]; targets: string[] }[];
}

export async function shapesOfDatabase(session: Queryable): Promise<Shape[]> {
  const rows = await session.query<TableRow>(TABLES, [OWN_SCHEMAS]);
  return parentsFirst(
    rows.map((row) => ({
      label: `${row.schema}.${row.name}`,
      sql: quoteTable(row),
      from: `${row.partitioned ? '' : 'ONLY '}${quoteTable(row)}`,
      columns: row.columns,
      key: [],
      foreignKeys: row.keys.map((key) => ({
        columns: key.columns,
        targets: key.targets,
        table: quoteTable(key),
      })),
      constraints: [],
    })),
  );
}
