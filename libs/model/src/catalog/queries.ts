import type { CatalogType } from '../types/type-registry.js';

/** Every relation outside PostgreSQL's, Teal's ($1) and extensions' own. A partition counts as its root. */
const RELATIONS = `
  WITH relation AS (
    SELECT c.oid, c.relname, c.relkind, c.relispartition, c.relpages, n.nspname,
      CASE WHEN c.relispartition THEN pg_partition_root(c.oid)::oid ELSE c.oid END AS root,
      has_schema_privilege(n.oid, 'USAGE') AS usable
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^(pg_|_timescaledb)'
      AND n.nspname <> 'information_schema' AND n.nspname <> ALL($1)
      AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')
  )`;

const columnNames = (table: string, numbers: string): string => `
  (SELECT coalesce(json_agg(a.attname ORDER BY k.place), '[]')
   FROM unnest(${numbers}) WITH ORDINALITY k(number, place)
   JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = k.number)`;

export interface TableRow {
  oid: number;
  schema: string;
  name: string;
  kind: 'r' | 'p' | 'v' | 'm' | 'f';
  comment: string | null;
  mayDelete: boolean;
  hasInsertTrigger: boolean;
  rowSecurity: boolean;
  bytes: number;
}

// Sizes come from statistics: pg_relation_size would wait for any table that someone has locked.
export const TABLES = `${RELATIONS},
  size AS (SELECT root, sum(greatest(relpages * 8192::float8, pg_stat_get_live_tuples(oid) * 64)) AS bytes FROM relation GROUP BY root)
  SELECT r.oid, r.nspname AS schema, r.relname AS name, r.relkind AS kind, obj_description(r.oid, 'pg_class') AS comment,
    r.usable AND has_table_privilege(r.oid, 'DELETE') AS "mayDelete", size.bytes,
    row_security_active(r.oid) AS "rowSecurity",
    EXISTS (SELECT FROM pg_trigger WHERE tgrelid = r.oid AND tgtype & 7 = 7 AND tgenabled <> 'D') AS "hasInsertTrigger"
  FROM relation r JOIN size USING (root) WHERE NOT r.relispartition ORDER BY r.nspname, r.relname`;

export interface ColumnRow {
  table: number;
  name: string;
  type: number;
  typeName: string;
  notNull: boolean;
  default: string | null;
  identity: '' | 'a' | 'd';
  generated: boolean;
  /** A generated column's SQL. */
  generation: string | null;
  looseCollation: boolean;
  comment: string | null;
  select: boolean;
  insert: boolean;
  update: boolean;
}

export const COLUMNS = `${RELATIONS}
  SELECT r.oid AS table, a.attname AS name, a.atttypid AS type, format_type(a.atttypid, a.atttypmod) AS "typeName",
    a.attnotnull AS "notNull", a.attidentity AS identity, a.attgenerated <> '' AS generated,
    a.attcollation IN (SELECT oid FROM pg_collation WHERE NOT collisdeterministic) AS "looseCollation",
    CASE WHEN a.attgenerated <> '' AND a.atttypid = 'tsvector'::regtype THEN pg_get_expr(d.adbin, r.oid) END AS generation,
    CASE WHEN a.attgenerated = '' THEN pg_get_expr(d.adbin, 0) END AS default, c.description AS comment,
    r.usable AND has_column_privilege(r.oid, a.attnum, 'SELECT') AS select,
    r.usable AND has_column_privilege(r.oid, a.attnum, 'INSERT') AS insert,
    r.usable AND has_column_privilege(r.oid, a.attnum, 'UPDATE') AS update
  FROM relation r JOIN pg_attribute a ON a.attrelid = r.oid AND a.attnum > 0 AND NOT a.attisdropped
  LEFT JOIN pg_attrdef d ON d.adrelid = r.oid AND d.adnum = a.attnum
  LEFT JOIN pg_description c ON c.objoid = r.oid AND c.objsubid = a.attnum AND c.classoid = 'pg_class'::regclass
  WHERE NOT r.relispartition ORDER BY r.oid, a.attnum`;

export type TypeRow = CatalogType;

export const TYPES = `
  SELECT t.oid, t.typname AS name, format('%I.%I', n.nspname, t.typname) AS "sqlName",
    n.nspname = 'pg_catalog' AS "builtIn", t.typtype AS kind, t.typbasetype AS base,
    CASE WHEN t.typtype = 'd' THEN format_type(t.typbasetype, t.typtypmod) END AS "baseName",
    t.typnotnull AS "notNull", t.typdefault AS default,
    (SELECT e.oid FROM pg_type e WHERE e.oid = t.typelem AND e.typarray = t.oid AND e.typdelim = ',') AS element,
    (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid) AS labels,
    t.typtype IN ('r', 'm') OR t.typname = 'cidr' OR pg_type_is_visible(t.oid) AND EXISTS (
      SELECT FROM pg_opclass o JOIN pg_am m ON m.oid = o.opcmethod
      JOIN pg_amop member ON member.amopfamily = o.opcfamily JOIN pg_operator op ON op.oid = member.amopopr
      WHERE o.opcintype = t.oid AND o.opcdefault AND m.amname = 'btree' AND op.oprname = '<') AS comparable
  FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace`;

export interface ConstraintRow {
  table: number;
  name: string;
  kind: 'c' | 'f' | 'x';
  columns: string[];
  check: string | null;
  /** Declared on the table itself, not on one of its partitions, and true of every row. */
  whole: boolean;
  target: number | null;
  targetColumns: string[];
  onDelete: 'a' | 'r' | 'c' | 'n' | 'd';
  followsUpdates: boolean;
}

export const CONSTRAINTS = `${RELATIONS}
  SELECT r.root AS table, c.conname AS name, c.contype AS kind, ${columnNames('c.conrelid', 'c.conkey')} AS columns,
    CASE WHEN c.contype = 'c' THEN pg_get_constraintdef(c.oid, true) END AS check,
    NOT r.relispartition AND c.convalidated AS whole,
    target.root AS target, ${columnNames('c.confrelid', 'c.confkey')} AS "targetColumns", c.confdeltype AS "onDelete",
    c.confupdtype IN ('c', 'n', 'd') AS "followsUpdates"
  FROM pg_constraint c JOIN relation r ON r.oid = c.conrelid LEFT JOIN relation target ON target.oid = c.confrelid
  WHERE c.contype IN ('c', 'f', 'x') ORDER BY r.root, c.conkey, c.conname`;

export interface IndexKeyRow {
  table: number;
  method: string;
  /** Null for an expression. */
  column: string | null;
  expression: string | null;
  operatorClass: string;
  /** It sorts by bytes, as LIKE 'x%' needs. */
  bytewise: boolean;
}

/** The keys that an index can be searched by alone: a B-tree's first, and all of a GIN's or GiST's. */
export const INDEX_KEYS = `${RELATIONS}
  SELECT r.root AS table, m.amname AS method, a.attname AS column, o.opcname AS "operatorClass",
    CASE WHEN a.attname IS NULL THEN pg_get_indexdef(i.indexrelid, place + 1, true) END AS expression,
    o.opcname LIKE '%pattern_ops' OR coalesce(l.collname IN ('C', 'POSIX'), false) AS bytewise
  FROM pg_index i JOIN relation r ON r.oid = i.indrelid CROSS JOIN generate_series(0, i.indnkeyatts - 1) place
  JOIN pg_opclass o ON o.oid = i.indclass[place] JOIN pg_am m ON m.oid = o.opcmethod
  LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[place]
  LEFT JOIN pg_collation l ON l.oid = i.indcollation[place]
  WHERE i.indisvalid AND i.indpred IS NULL AND (place = 0 OR m.amname IN ('gin', 'gist'))`;

export interface UniqueIndexRow {
  table: number;
  name: string;
  columns: string[];
  /** The columns that its expressions read. */
  mentioned: string[];
  /** Covers every row, by plain columns. */
  whole: boolean;
}

export const UNIQUE_INDEXES = `${RELATIONS}
  SELECT r.root AS table, c.relname AS name, ${columnNames('i.indrelid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')} AS columns,
    ${columnNames(
      'i.indrelid',
      `CASE WHEN i.indexprs IS NOT NULL THEN ARRAY(
         SELECT DISTINCT m[1]::int FROM regexp_matches(i.indexprs::text, ':varattno (\\d+)', 'g') m) END`,
    )} AS mentioned,
    NOT r.relispartition AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL AS whole
  FROM pg_index i JOIN relation r ON r.oid = i.indrelid JOIN pg_class c ON c.oid = i.indexrelid
  WHERE i.indisunique ORDER BY i.indisprimary DESC, i.indnkeyatts, c.oid`;
