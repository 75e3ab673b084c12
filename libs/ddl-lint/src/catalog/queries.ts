import type { Grant } from './schema.js';

/** These read the catalog alone. Even so, printing an expression waits for an exclusive lock on its table. */
const OURS = `n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'`;

const json = (select: string): string => `(SELECT coalesce(json_agg(item), '[]') FROM (${select}) item)`;

const grants = (acl: string): string =>
  json(`SELECT CASE grantee WHEN 0 THEN 'public' ELSE pg_get_userbyid(grantee) END AS role,
    lower(privilege_type) AS privilege FROM aclexplode(${acl})`);

/** The ids of the relations, columns and functions that an object depends on. */
const needs = (catalog: string, oid: string, kinds = `'n'`): string =>
  `to_json(ARRAY(SELECT CASE WHEN refclassid = 'pg_proc'::regclass THEN 'f' ELSE 'r' END || refobjid ||
      CASE WHEN refobjsubid > 0 THEN '.' || refobjsubid ELSE '' END
    FROM pg_depend WHERE classid = '${catalog}'::regclass AND objid = ${oid} AND deptype IN (${kinds})
      AND refclassid IN ('pg_class'::regclass, 'pg_proc'::regclass)))`;

/** An array type is given as its element. */
const typeUse = (oid: string, modifier: string): string =>
  `(SELECT json_build_object('id', 't' || coalesce(e.oid, u.oid), 'array', e.oid IS NOT NULL, 'modifier', ${modifier})
    FROM pg_type u LEFT JOIN pg_type e ON e.oid = u.typelem AND e.typarray = u.oid WHERE u.oid = ${oid})`;

export interface TypeUseRow {
  id: string;
  array: boolean;
  modifier: number;
}

export interface ServerRow {
  role: string;
  tablespace: string;
  searchPath: string[];
  timeZone: string;
  lockTimeout: boolean;
  casts: { pair: string; binary: boolean; context: 'i' | 'a' | 'e' }[];
  defaultGrants: Grant[];
}

export const SERVER = `SELECT current_user AS role, to_json(current_schemas(false)) AS "searchPath",
  current_setting('TimeZone') AS "timeZone", current_setting('lock_timeout') <> '0' AS "lockTimeout",
  (SELECT spcname FROM pg_tablespace t JOIN pg_database d ON d.dattablespace = t.oid
    WHERE datname = current_database()) AS tablespace,
  ${json(`SELECT 't' || castsource || '>t' || casttarget AS pair, castmethod = 'b' AS "binary", castcontext AS context
    FROM pg_cast`)} AS casts,
  ${grants(`(SELECT array_agg(entry) FROM pg_default_acl, unnest(defaclacl) entry
    WHERE defaclobjtype = 'r' AND pg_get_userbyid(defaclrole) = current_user)`)} AS "defaultGrants"`;

export interface TypeRow {
  id: string;
  schema: string;
  name: string;
  category: string;
  labels: string[] | null;
  base: TypeUseRow | null;
  notNull: boolean;
  checks: string[];
  default: string | null;
}

export const TYPES = `SELECT 't' || t.oid AS id, n.nspname AS schema, t.typname AS name, t.typcategory AS category,
  (SELECT json_agg(enumlabel) FROM pg_enum WHERE enumtypid = t.oid) AS labels,
  ${typeUse('t.typbasetype', 't.typtypmod')} AS base, t.typnotnull AS "notNull",
  to_json(ARRAY(SELECT conname FROM pg_constraint WHERE contypid = t.oid AND contype = 'c')) AS checks,
  pg_get_expr(t.typdefaultbin, 0) AS "default"
  FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
  WHERE NOT EXISTS (SELECT FROM pg_type e WHERE e.oid = t.typelem AND e.typarray = t.oid)`;

export interface RoutineRow {
  id: string;
  schema: string;
  name: string;
  signature: string[];
  optional: number;
  variadic: boolean;
  volatile: boolean;
  aggregate: boolean;
  trigger: boolean;
  inlinable: boolean;
  language: string;
  definition: string | null;
}

export const ROUTINES = `SELECT 'f' || p.oid AS id, n.nspname AS schema, p.proname AS name,
  to_json(ARRAY(SELECT CASE WHEN t.typcategory = 'A' AND t.typelem <> 0 THEN 't' || t.typelem || '[]' ELSE 't' || t.oid END
    FROM unnest(p.proargtypes::oid[]) WITH ORDINALITY a (oid, place) JOIN pg_type t USING (oid) ORDER BY place)) AS signature,
  p.pronargdefaults AS optional, p.provariadic <> 0 AS "variadic", p.provolatile = 'v' AS volatile,
  p.prokind = 'a' AS aggregate, p.prorettype = 'trigger'::regtype AS trigger, l.lanname AS language,
  l.lanname = 'sql' AND NOT (p.prosecdef OR p.proisstrict) AND p.proconfig IS NULL AS inlinable,
  CASE WHEN ${OURS} AND p.prokind <> 'a' AND NOT EXISTS
    (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype IN ('e', 'i'))
    THEN pg_get_functiondef(p.oid) END AS definition
  FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace JOIN pg_language l ON l.oid = p.prolang`;

export interface RelationRow {
  id: string;
  schema: string;
  name: string;
  kind: 'r' | 'p' | 'v' | 'm' | 'f' | 'S';
  owner: string;
  settings: {
    unlogged: boolean;
    tablespace: string;
    accessMethod: string;
    rowSecurity: boolean;
    forcedRowSecurity: boolean;
    writable: boolean;
  };
  grants: Grant[];
  policies: { name: string; permissive: boolean }[];
  parents: string[];
  partitionKey: number | null;
  partition: 'default' | 'bounded' | null;
  needs: string[];
  lastValue: string | null;
  columns: {
    number: number;
    name: string;
    type: TypeUseRow;
    collation: string | null;
    notNull: boolean;
    default: string[] | null;
    identity: string;
    generated: string;
  }[];
  constraints: {
    id: string;
    name: string;
    kind: string;
    columns: number[] | null;
    valid: boolean;
    expression: string | null;
    references: string;
  }[];
  indexes: { id: string; definition: string; exclusion: boolean; valid: boolean }[];
  triggers: { name: string; routine: string; beforeInsert: boolean; instead: boolean }[];
}

export const RELATIONS = `SELECT 'r' || c.oid AS id, n.nspname AS schema, c.relname AS name, c.relkind AS kind,
  pg_get_userbyid(c.relowner) AS owner,
  json_build_object('unlogged', c.relpersistence = 'u',
    'tablespace', coalesce((SELECT spcname FROM pg_tablespace WHERE oid = c.reltablespace), ''),
    'accessMethod', coalesce((SELECT amname FROM pg_am WHERE oid = c.relam), ''),
    'rowSecurity', c.relrowsecurity, 'forcedRowSecurity', c.relforcerowsecurity,
    'writable', CASE c.relkind WHEN 'v' THEN pg_relation_is_updatable(c.oid, true) > 0
      ELSE c.relkind IN ('r', 'p', 'f') END) AS settings,
  ${grants(`coalesce(c.relacl, acldefault('r', c.relowner))`)} AS grants,
  ${json(`SELECT polname AS name, polpermissive AS permissive FROM pg_policy WHERE polrelid = c.oid`)} AS policies,
  to_json(ARRAY(SELECT 'r' || inhparent FROM pg_inherits WHERE inhrelid = c.oid)) AS parents,
  (SELECT partattrs[0] FROM pg_partitioned_table WHERE partrelid = c.oid AND partnatts = 1) AS "partitionKey",
  CASE WHEN EXISTS (SELECT FROM pg_partitioned_table WHERE partdefid = c.oid) THEN 'default'
    WHEN c.relispartition THEN 'bounded' END AS partition,
  CASE c.relkind WHEN 'S' THEN ${needs('pg_class', 'c.oid', `'a', 'i'`)}
    ELSE ${needs('pg_rewrite', `(SELECT oid FROM pg_rewrite WHERE ev_class = c.oid AND rulename = '_RETURN')`)}
    END AS needs,
  CASE WHEN c.relkind = 'S' THEN CASE WHEN has_sequence_privilege(c.oid, 'SELECT, USAGE')
    THEN pg_sequence_last_value(c.oid)::text END END AS "lastValue",
  ${json(`SELECT a.attnum AS number, a.attname AS name, ${typeUse('a.atttypid', 'a.atttypmod')} AS type,
      (SELECT collname FROM pg_collation WHERE oid = a.attcollation AND collname <> 'default') AS "collation",
      a.attnotnull AS "notNull", a.attidentity AS identity, a.attgenerated AS generated,
      (SELECT ${needs('pg_attrdef', 'd.oid')} FROM pg_attrdef d WHERE adrelid = c.oid AND adnum = a.attnum) AS "default"
    FROM pg_attribute a WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`)} AS columns,
  ${json(`SELECT 'c' || oid AS id, conname AS name, contype AS kind, conkey AS columns, convalidated AS valid,
      pg_get_expr(conbin, conrelid) AS expression, 'r' || confrelid AS "references"
    FROM pg_constraint WHERE conrelid = c.oid`)} AS constraints,
  ${json(`SELECT 'i' || indexrelid AS id, pg_get_indexdef(indexrelid) AS definition, indisexclusion AS exclusion,
    indisvalid AS valid FROM pg_index WHERE indrelid = c.oid`)} AS indexes,
  ${json(`SELECT tgname AS name, 'f' || tgfoid AS routine, tgtype & 7 = 7 AS "beforeInsert", tgtype & 64 > 0 AS instead
    FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal AND tgenabled <> 'D'`)} AS triggers
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f', 'S') AND ${OURS}`;

/** A negative `n_distinct` is the share of distinct values, which PostgreSQL expects to hold as the table grows. */
export const SELECTIVE_COLUMNS = `SELECT 'r' || a.attrelid || '.' || a.attnum AS id FROM pg_stats s
  JOIN pg_namespace n ON n.nspname = s.schemaname
  JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = s.tablename
  JOIN pg_attribute a ON a.attrelid = c.oid AND a.attname = s.attname
  WHERE ${OURS} AND s.n_distinct < 0 AND coalesce(s.most_common_freqs[1], 0) < 0.01`;
