import { OWN_SCHEMAS, type Queryable } from '@teal/platform';

export interface Definition {
  /** For a message, should it fail. */
  readonly what: string;
  readonly sql: string;
}

export interface Structure {
  readonly beforeRows: Definition[];
  /** Foreign keys and triggers come after the rows, which can then go in in any order and fire nothing. */
  readonly afterRows: Definition[];
}

export const USER_SCHEMA = `n.nspname !~ '^pg_' AND n.nspname <> 'information_schema' AND n.nspname <> ALL ($1)`;

/** Not made by an extension, nor as a part of something else. */
export const standsAlone = (catalog: string, oid: string): string => `NOT EXISTS (SELECT FROM pg_depend
  WHERE classid = '${catalog}'::regclass AND objid = ${oid} AND objsubid = 0 AND deptype IN ('e', 'i'))`;

const relations = (kinds: string, joins = ''): string =>
  `pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace ${joins}
   WHERE c.relkind IN (${kinds}) AND ${USER_SCHEMA} AND ${standsAlone('pg_class', 'c.oid')}`;
const TABLES = `'r', 'p', 'f'`;

const COLUMN = `format('%I %s', a.attname, format_type(a.atttypid, a.atttypmod))
  || coalesce((SELECT ' COLLATE ' || a.attcollation::regcollation FROM pg_type
       WHERE oid = a.atttypid AND typcollation <> a.attcollation), '')`;
const columns = (
  relation: string,
  more = `''`,
): string => `coalesce((SELECT string_agg(${COLUMN} || ${more}, ', ' ORDER BY a.attnum)
  FROM pg_attribute a LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
  WHERE a.attrelid = ${relation} AND a.attnum > 0 AND NOT a.attisdropped), '')`;

const COLUMN_RULES = `CASE WHEN a.attnotnull THEN ' NOT NULL' ELSE '' END || CASE
  WHEN a.attidentity <> '' AND NOT c.relispartition THEN format(' GENERATED %s AS IDENTITY (SEQUENCE NAME %s)',
    CASE a.attidentity WHEN 'a' THEN 'ALWAYS' ELSE 'BY DEFAULT' END, pg_get_serial_sequence(c.oid::regclass::text, a.attname))
  WHEN a.attgenerated <> '' THEN format(' GENERATED ALWAYS AS (%s) %s', pg_get_expr(d.adbin, c.oid),
    CASE a.attgenerated WHEN 's' THEN 'STORED' ELSE 'VIRTUAL' END)
  ELSE coalesce(' DEFAULT ' || pg_get_expr(d.adbin, c.oid), '') END`;

const constraints = (
  kinds: string,
): string => `SELECT format('the constraint %I of %s', k.conname, c.oid::regclass),
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', c.oid::regclass, k.conname, pg_get_constraintdef(k.oid))
  FROM ${relations(TABLES, 'JOIN pg_constraint k ON k.conrelid = c.oid')}
    AND k.contype IN (${kinds}) AND k.conparentid = 0 AND k.coninhcount = 0 ORDER BY k.oid`;

const BEFORE_ROWS = [
  `SELECT format('the schema %I', nspname), format('CREATE SCHEMA IF NOT EXISTS %I', nspname)
   FROM pg_namespace n WHERE ${USER_SCHEMA}`,

  `SELECT format('the extension %I', extname), format('CREATE EXTENSION IF NOT EXISTS %I SCHEMA %I', extname, nspname)
   FROM pg_extension e JOIN pg_namespace n ON n.oid = e.extnamespace WHERE nspname <> ALL ($1) ORDER BY e.oid`,

  // The column that holds an ICU locale has had three names.
  `SELECT format('the collation %I', collname), format('CREATE COLLATION %I.%I (provider = %s, locale = %L, deterministic = %L)',
     nspname, collname, CASE collprovider WHEN 'i' THEN 'icu' WHEN 'b' THEN 'builtin' ELSE 'libc' END,
     coalesce(to_jsonb(l) ->> 'colllocale', to_jsonb(l) ->> 'colliculocale', collcollate), collisdeterministic::text)
   FROM pg_collation l JOIN pg_namespace n ON n.oid = collnamespace WHERE ${USER_SCHEMA} AND ${standsAlone('pg_collation', 'l.oid')}`,

  `SELECT format('the type %s', t.oid::regtype), CASE t.typtype
     WHEN 'e' THEN format('CREATE TYPE %s AS ENUM (%s)', t.oid::regtype,
       (SELECT string_agg(quote_literal(enumlabel), ', ' ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid))
     WHEN 'c' THEN format('CREATE TYPE %s AS (%s)', t.oid::regtype, ${columns('t.typrelid')})
     WHEN 'r' THEN format('CREATE TYPE %s AS RANGE (subtype = %s)', t.oid::regtype,
       (SELECT rngsubtype::regtype FROM pg_range WHERE rngtypid = t.oid))
     ELSE concat_ws(' ', format('CREATE DOMAIN %s AS %s', t.oid::regtype, format_type(t.typbasetype, t.typtypmod)),
       'DEFAULT ' || pg_get_expr(t.typdefaultbin, 0), CASE WHEN t.typnotnull THEN 'NOT NULL' END,
       (SELECT string_agg(format('; ALTER DOMAIN %s ADD CONSTRAINT %I %s', t.oid::regtype, conname, pg_get_constraintdef(oid)), '')
        FROM pg_constraint WHERE contypid = t.oid AND contype = 'c')) END
   FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
   WHERE t.typtype IN ('e', 'c', 'r', 'd') AND ${USER_SCHEMA} AND ${standsAlone('pg_type', 't.oid')} ORDER BY t.oid`,

  `SELECT format('the function %s', p.oid::regprocedure), CASE WHEN p.prokind <> 'a' THEN pg_get_functiondef(p.oid)
     ELSE (SELECT format('CREATE AGGREGATE %I.%I (%s) (%s)', nspname, proname, coalesce(nullif(pg_get_function_arguments(p.oid), ''), '*'),
       concat_ws(', ', 'sfunc = ' || aggtransfn, 'stype = ' || aggtranstype::regtype,
         'finalfunc = ' || nullif(aggfinalfn::text, '-'), 'initcond = ' || quote_literal(agginitval)))
       FROM pg_aggregate WHERE aggfnoid = p.oid) END
   FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace WHERE ${USER_SCHEMA} AND ${standsAlone('pg_proc', 'p.oid')} ORDER BY p.oid`,

  `SELECT format('the sequence %s', c.oid::regclass),
     format('CREATE SEQUENCE %s AS %s INCREMENT %s MINVALUE %s MAXVALUE %s START %s', c.oid::regclass, seqtypid::regtype,
       seqincrement, seqmin, seqmax, seqstart)
   FROM ${relations(`'S'`, 'JOIN pg_sequence ON seqrelid = c.oid')}`,

  // A foreign table becomes a plain one, so that a rehearsal writes to no other server.
  `SELECT format('the table %s', c.oid::regclass), concat_ws(' ',
     format('CREATE TABLE %s (%s)', c.oid::regclass, ${columns('c.oid', COLUMN_RULES)}),
     'PARTITION BY ' || pg_get_partkeydef(c.oid),
     (SELECT string_agg(CASE WHEN c.relispartition
         THEN format('; ALTER TABLE %s ATTACH PARTITION %s %s', inhparent::regclass, c.oid::regclass, pg_get_expr(c.relpartbound, c.oid))
         ELSE format('; ALTER TABLE %s INHERIT %s', c.oid::regclass, inhparent::regclass) END, '')
      FROM pg_inherits WHERE inhrelid = c.oid))
   FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
   WHERE c.relkind IN (${TABLES}) AND ${USER_SCHEMA} AND ${standsAlone('pg_class', 'c.oid')} ORDER BY c.oid`,

  `SELECT format('the owner of %s', c.oid::regclass),
     format('ALTER SEQUENCE %s OWNED BY %s.%I', c.oid::regclass, a.attrelid::regclass, a.attname)
   FROM ${relations(
     `'S'`,
     `JOIN pg_depend o ON o.classid = 'pg_class'::regclass AND o.objid = c.oid AND o.deptype = 'a'
      JOIN pg_attribute a ON a.attrelid = o.refobjid AND a.attnum = o.refobjsubid`,
   )}`,

  constraints(`'p', 'u', 'x', 'c'`),

  `SELECT format('the view %s', c.oid::regclass), format('CREATE %s %s AS %s',
     CASE c.relkind WHEN 'm' THEN 'MATERIALIZED VIEW' ELSE 'VIEW' END, c.oid::regclass, pg_get_viewdef(c.oid))
   FROM ${relations(`'v', 'm'`)} ORDER BY c.oid`,

  // Without ONLY, a partitioned index makes its partitions' own.
  `SELECT format('the index %s', i.indexrelid::regclass),
     replace(pg_get_indexdef(i.indexrelid), ' ON ONLY ' || c.oid::regclass, ' ON ' || c.oid::regclass)
   FROM ${relations(`'r', 'p', 'm'`, 'JOIN pg_index i ON i.indrelid = c.oid JOIN pg_class x ON x.oid = i.indexrelid')}
     AND i.indisvalid AND NOT x.relispartition AND ${standsAlone('pg_class', 'x.oid')} ORDER BY x.oid`,
];

const AFTER_ROWS = [
  constraints(`'f'`),

  `SELECT format('the trigger %I of %s', tgname, c.oid::regclass), pg_get_triggerdef(t.oid) || coalesce(
     '; ALTER TABLE ' || c.oid::regclass || CASE tgenabled WHEN 'D' THEN ' DISABLE' WHEN 'R' THEN ' ENABLE REPLICA'
       WHEN 'A' THEN ' ENABLE ALWAYS' END || ' TRIGGER ' || quote_ident(tgname), '')
   FROM ${relations(`${TABLES}, 'v'`, 'JOIN pg_trigger t ON t.tgrelid = c.oid')} AND NOT tgisinternal AND tgparentid = 0`,

  `SELECT format('the rule %I of %s', rulename, c.oid::regclass), pg_get_ruledef(r.oid)
   FROM ${relations(`${TABLES}, 'v'`, 'JOIN pg_rewrite r ON r.ev_class = c.oid')} AND rulename <> '_RETURN'`,
];

/**
 * The statements that build a database's structure, with no owners, grants or policies. pg_dump would give them, but
 * it may be absent or older than the server. Call it with an empty search path, so that every name has its schema.
 */
export async function readStructure(source: Queryable): Promise<Structure> {
  const read = async (queries: readonly string[]): Promise<Definition[]> => {
    const definitions: Definition[] = [];
    for (const query of queries)
      definitions.push(
        ...(await source.query<Definition>(`SELECT * FROM (${query}) definition (what, sql)`, [OWN_SCHEMAS])),
      );
    return definitions;
  };
  return { beforeRows: await read(BEFORE_ROWS), afterRows: await read(AFTER_ROWS) };
}
