import { OWN_SCHEMAS, type Queryable } from '@teal/platform';
import { locate } from '../state/state.js';
import type { Catalog, CatalogTable } from './catalog.js';

const list = (item: string, from: string, order = ''): string =>
  `(SELECT coalesce(json_agg(${item} ${order && `ORDER BY ${order}`}), '[]') FROM ${from})`;
const path = (oid: string): string =>
  `(SELECT pn.nspname || '.' || pc.relname FROM pg_class pc JOIN pg_namespace pn ON pn.oid = pc.relnamespace WHERE pc.oid = ${oid})`;
const place = (oid: string): string =>
  `(SELECT json_build_object('schema', pn.nspname, 'name', pc.relname)
    FROM pg_class pc JOIN pg_namespace pn ON pn.oid = pc.relnamespace WHERE pc.oid = ${oid})`;
const columnName = (table: string, number: string): string =>
  `(SELECT attname FROM pg_attribute WHERE attrelid = ${table} AND attnum = ${number})`;
const columnNames = (table: string, numbers: string): string =>
  list(
    `coalesce(${columnName(table, 'u.number')}, '')`,
    `unnest(${numbers}) WITH ORDINALITY u(number, position)`,
    'u.position',
  );
const action = (code: string): string =>
  `CASE ${code} WHEN 'r' THEN 'RESTRICT' WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' END`;

const USERS_SCHEMA = `n.nspname !~ '^pg_' AND n.nspname <> 'information_schema' AND n.nspname <> ALL ($1::text[])`;
const ROLE = `CASE WHEN g.grantee = 0 THEN 'PUBLIC' ELSE g.grantee::regrole::text END`;
const DEFERRABLE = `CASE WHEN k.condeferred THEN 'INITIALLY DEFERRED' WHEN k.condeferrable THEN 'INITIALLY IMMEDIATE' END`;

const ENUM_USERS = list(
  `json_build_object('description', pg_describe_object(d.classid, d.objid, d.objsubid),
     'table', CASE WHEN d.classid = 'pg_class'::regclass THEN ${path('coalesce(pg_partition_root(d.objid), d.objid)')} END,
     'column', CASE WHEN d.classid = 'pg_class'::regclass THEN ${columnName('d.objid', 'd.objsubid')} END)`,
  `pg_depend d WHERE d.refclassid = 'pg_type'::regclass AND d.refobjid IN (t.oid, t.typarray) AND d.deptype = 'n'
     AND (d.classid IN ('pg_proc'::regclass, 'pg_type'::regclass)
       OR d.classid = 'pg_class'::regclass AND (SELECT relkind NOT IN ('i', 'I') FROM pg_class WHERE oid = d.objid))`,
);

const DATABASE = `SELECT json_strip_nulls(json_build_object(
  'version', current_setting('server_version_num')::int / 10000,
  'defaultSchema', coalesce((SELECT name FROM unnest(current_schemas(false)) name WHERE name <> ALL ($1::text[]) LIMIT 1), 'public'),
  'schemas', ${list('nspname', 'pg_namespace')},
  'extensions', ${list('extname', 'pg_extension')},
  'relations', ${list(`n.nspname || '.' || c.relname`, `pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE ${USERS_SCHEMA}`)},
  'canSilenceTriggers', current_setting('is_superuser')::boolean,
  'steadyFunctions', ${list('proname', `(SELECT proname FROM pg_proc GROUP BY 1 HAVING bool_and(provolatile <> 'v')) steady`)},
  'functions', ${list(
    `json_build_object('name', p.proname, 'body', p.prosrc)`,
    `pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace WHERE ${USERS_SCHEMA} AND p.proname !~ '^_teal_'
       AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'e')`,
  )},
  'enums', ${list(
    `json_build_object('schema', n.nspname, 'name', t.typname, 'users', ${ENUM_USERS},
       'values', ${list('enumlabel', 'pg_enum WHERE enumtypid = t.oid', 'enumsortorder')})`,
    `pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace WHERE t.typtype = 'e'`,
  )})) AS found`;

const COLUMNS = list(
  `json_build_object('name', a.attname, 'nullable', NOT a.attnotnull,
     'type', CASE WHEN e.oid IS NULL THEN format_type(a.atttypid, a.atttypmod) WHEN e.oid = t.oid THEN 'enum' ELSE 'enum[]' END,
     'enum', (SELECT nspname || '.' || e.typname FROM pg_namespace WHERE oid = e.typnamespace),
     'default', CASE WHEN a.attgenerated = '' AND s.objid IS NULL THEN pg_get_expr(d.adbin, d.adrelid) END,
     'computed', CASE WHEN a.attgenerated <> '' THEN pg_get_expr(d.adbin, d.adrelid) END,
     'generated', CASE WHEN a.attidentity = 'a' THEN 'identity-always' WHEN a.attidentity = 'd' THEN 'identity'
       WHEN s.objid IS NOT NULL THEN 'serial' END,
     'sequence', ${place('s.objid')},
     'collation', (SELECT collname FROM pg_collation WHERE oid = a.attcollation AND oid <> t.typcollation),
     'comment', col_description(c.oid, a.attnum))`,
  `pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
     LEFT JOIN pg_type e ON e.oid = coalesce(nullif(t.typelem, 0), t.oid) AND e.typtype = 'e'
     LEFT JOIN pg_attrdef d ON d.adrelid = c.oid AND d.adnum = a.attnum
     LEFT JOIN LATERAL (SELECT objid FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = c.oid
       AND refobjsubid = a.attnum AND classid = 'pg_class'::regclass AND d.oid IS NOT NULL
       AND (SELECT relkind = 'S' FROM pg_class WHERE oid = objid) LIMIT 1) s ON true
     WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped`,
  'a.attnum',
);

const INDEXES = list(
  `json_build_object('name', x.relname, 'unique', i.indisunique, 'where', pg_get_expr(i.indpred, c.oid),
     'columns', ${columnNames('c.oid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')},
     'using', (SELECT amname FROM pg_am WHERE oid = x.relam),
     'tail', substring(pg_get_indexdef(i.indexrelid) FROM ' (USING [a-z_0-9]+ [(].*)$'))`,
  `pg_index i JOIN pg_class x ON x.oid = i.indexrelid WHERE i.indrelid = c.oid AND NOT EXISTS (
     SELECT FROM pg_constraint WHERE conrelid = c.oid AND conindid = i.indexrelid AND contype IN ('p', 'u', 'x'))`,
  'x.relname',
);

const CONSTRAINTS = list(
  `CASE k.contype
     WHEN 'u' THEN json_build_object('name', k.conname, 'unique', ${columnNames('c.oid', 'k.conkey')}, 'deferrable', ${DEFERRABLE})
     WHEN 'c' THEN json_build_object('name', k.conname, 'check', pg_get_expr(k.conbin, c.oid))
     WHEN 'x' THEN json_build_object('name', k.conname, 'exclude', substr(pg_get_constraintdef(k.oid), 9))
     ELSE json_build_object('name', k.conname, 'foreignKey', ${columnNames('c.oid', 'k.conkey')},
       'references', json_build_object('table', ${path('k.confrelid')}, 'columns', ${columnNames('k.confrelid', 'k.confkey')}),
       'onDelete', ${action('k.confdeltype')}, 'onUpdate', ${action('k.confupdtype')}, 'deferrable', ${DEFERRABLE}) END`,
  `pg_constraint k WHERE k.conrelid = c.oid AND k.contype IN ('u', 'c', 'x', 'f') AND k.conparentid = 0`,
  'k.conname',
);

const DEPENDENTS = list(
  `json_build_object('kind', o.kind, 'name', o.name, 'table', o.owner, 'column', ${columnName('d.refobjid', 'd.refobjsubid')})`,
  `pg_depend d, LATERAL (
     SELECT 'view', v.relname, NULL FROM pg_rewrite r JOIN pg_class v ON v.oid = r.ev_class
       WHERE d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid
     UNION ALL SELECT 'trigger', tgname, NULL FROM pg_trigger WHERE d.classid = 'pg_trigger'::regclass AND oid = d.objid
     UNION ALL SELECT 'policy', polname, NULL FROM pg_policy WHERE d.classid = 'pg_policy'::regclass AND oid = d.objid
     UNION ALL SELECT 'function', proname, NULL FROM pg_proc WHERE d.classid = 'pg_proc'::regclass AND oid = d.objid
     UNION ALL SELECT 'publication', pubname, NULL FROM pg_publication_rel r JOIN pg_publication p ON p.oid = r.prpubid
       WHERE d.classid = 'pg_publication_rel'::regclass AND r.oid = d.objid
     UNION ALL SELECT 'foreign key', conname, ${path('conrelid')} FROM pg_constraint
       WHERE d.classid = 'pg_constraint'::regclass AND oid = d.objid AND contype = 'f' AND conparentid = 0
   ) o(kind, name, owner)
   WHERE d.refclassid = 'pg_class'::regclass AND d.refobjid = ANY (tree.oids) AND (d.deptype = 'n' OR o.kind = 'publication' AND d.refobjsubid > 0)`,
);

const TABLES = `SELECT json_strip_nulls(json_build_object('schema', n.nspname, 'name', c.relname,
  'columns', ${COLUMNS}, 'indexes', ${INDEXES}, 'constraints', ${CONSTRAINTS}, 'dependents', ${DEPENDENTS},
  'primaryKey', (SELECT json_build_object('name', k.conname, 'columns', ${columnNames('c.oid', 'k.conkey')})
    FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype = 'p'),
  'invalid', ${list(
    'name',
    `(SELECT conname FROM pg_constraint WHERE conrelid = c.oid AND NOT convalidated UNION ALL
      SELECT relname FROM pg_index JOIN pg_class x ON x.oid = indexrelid WHERE indrelid = c.oid AND NOT indisvalid) invalid(name)`,
  )},
  'comment', obj_description(c.oid, 'pg_class'),
  'leaves', CASE WHEN c.relkind = 'p' THEN ${list(place('p.relid'), 'pg_partition_tree(c.oid) p WHERE p.isleaf', 'p.relid::text')} END,
  'branches', ${list(place('p.relid'), 'pg_partition_tree(c.oid) p WHERE NOT p.isleaf AND p.level > 0', 'p.level DESC, p.relid::text')},
  'partitionKeys', ${list('pg_get_partkeydef(partrelid)', 'pg_partitioned_table WHERE partrelid = ANY (tree.oids)')},
  'inherited', c.relkind = 'r' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = c.oid),
  'rowSecurity', c.relrowsecurity,
  'grants', ${list(
    `json_build_object('role', ${ROLE}, 'privilege', g.privilege_type, 'column', acl.name)`,
    `(SELECT NULL::name, coalesce(c.relacl, acldefault('r', c.relowner))
      UNION ALL SELECT attname, attacl FROM pg_attribute WHERE attrelid = c.oid AND NOT attisdropped) acl(name, items),
      aclexplode(acl.items) g WHERE g.privilege_type IN ('SELECT', 'INSERT', 'UPDATE', 'DELETE')`,
  )},
  'updateTriggers', ${list(
    `json_build_object('table', ${place('tgrelid')}, 'name', tgname, 'enabled', tgenabled)`,
    `pg_trigger WHERE tgrelid = ANY (tree.oids) AND NOT tgisinternal AND tgenabled <> 'D' AND tgtype & 16 > 0`,
    'tgrelid, tgname',
  )},
  'triggerFunctions', ${list('proname', 'pg_trigger JOIN pg_proc p ON p.oid = tgfoid WHERE tgrelid = ANY (tree.oids) AND NOT tgisinternal')}
  )) AS found
  FROM unnest($1::text[], $2::text[]) wanted(schema, name)
  JOIN pg_namespace n ON n.nspname = wanted.schema
  JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name AND c.relkind IN ('r', 'p'),
  LATERAL (SELECT c.oid || ARRAY(SELECT relid::oid FROM pg_partition_tree(c.oid) WHERE level > 0)) tree(oids)`;

/** Reads the database as a whole, and those of the named tables that exist. */
export async function readCatalog(db: Queryable, tables: readonly string[]): Promise<Catalog> {
  const [row] = await db.query<{ found: Omit<Catalog, 'tables'> }>(DATABASE, [OWN_SCHEMAS]);
  if (!row) throw new Error('The catalog gave no row.');
  const { found } = row;
  const places = tables.map((name) => locate(name, found.defaultSchema));
  const rows = await db.query<{ found: CatalogTable }>(TABLES, [
    places.map(({ schema }) => schema),
    places.map(({ name }) => name),
  ]);
  const granted =
    found.version >= 15
      ? await db.query(`SELECT WHERE has_parameter_privilege('session_replication_role', 'SET')`)
      : [];
  return {
    ...found,
    canSilenceTriggers: found.canSilenceTriggers || granted.length > 0,
    tables: rows.map((each) => each.found),
  };
}
