import { OWN_SCHEMAS, type Queryable } from '@teal/platform';
import { DEFAULT_SOURCE } from '../model.js';
import { choiceType } from '../types/text.js';
import { TypeRegistry } from '../types/type-registry.js';
import type { Catalog, Column, DeleteAction, ForeignKey, Indexing, Table } from './catalog.js';
import { indexingByColumn } from './indexing.js';
import { listedValues } from './expressions.js';
import { type Hides, leaveOut } from './leave-out.js';
import * as queries from './queries.js';

const KINDS = { r: 'table', p: 'partitioned', v: 'view', m: 'materialized', f: 'foreign' } as const;
const DELETE_ACTIONS: Record<queries.ConstraintRow['onDelete'], DeleteAction> = {
  a: 'protect',
  r: 'protect',
  c: 'cascade',
  n: 'set-null',
  d: 'set-default',
};

function makeColumn(
  row: queries.ColumnRow,
  types: TypeRegistry,
  choices: string[] | undefined,
  indexing: Indexing,
): Column {
  const type = types.valueType(row.type, row.typeName);
  const declared = types.entry(row.type);
  const base = types.baseOf(row.type);
  const sql = row.default ?? declared?.default ?? null;
  return {
    name: row.name,
    type: choices && type.textual ? choiceType(type.name, choices, true) : type,
    baseType: { oid: base?.oid ?? row.type, sqlName: base?.sqlName ?? row.typeName },
    nullable: !row.notNull && !declared?.notNull,
    default: sql?.startsWith('NULL::') ? null : sql,
    numbered: row.identity !== '' || (sql?.startsWith('nextval(') ?? false),
    generated: row.generated || row.identity === 'a',
    comment: row.comment,
    indexing,
    looseCollation: row.looseCollation,
    language: /to_tsvector\('([^']+)'/.exec(row.generation ?? '')?.[1],
    may: { select: row.select, insert: row.insert, update: row.update },
  };
}

function columnsNamed(table: Table, names: readonly string[]): Column[] {
  return names.flatMap((name) => table.columns.get(name) ?? []);
}

/** Partitions repeat their table's foreign keys, or declare the same one each: all become one. */
function addForeignKey(table: Table, target: Table, row: queries.ConstraintRow): void {
  const to = columnsNamed(target, row.targetColumns);
  const pairs = columnsNamed(table, row.columns).flatMap((from, index) =>
    to[index] ? { from, to: to[index] } : [],
  );
  const same = (other: ForeignKey): boolean =>
    other.target === target &&
    other.pairs.length === pairs.length &&
    other.pairs.every((pair, index) => pair.from === pairs[index]?.from);
  if (table.foreignKeys.some(same)) return;
  const foreignKey = {
    table,
    target,
    pairs,
    onDelete: DELETE_ACTIONS[row.onDelete],
    followsUpdates: row.followsUpdates,
  };
  table.foreignKeys.push(foreignKey);
  target.referencedBy.push(foreignKey);
}

/** Reads the structure of the whole database, in the same few statements whatever its size. */
export async function readCatalog(
  session: Queryable,
  hides: Hides = () => false,
  source: string = DEFAULT_SOURCE,
): Promise<Catalog> {
  const { tableRows, columnRows, constraintRows, indexRows } = leaveOut(hides, {
    tableRows: await session.query<queries.TableRow>(queries.TABLES, [OWN_SCHEMAS]),
    columnRows: await session.query<queries.ColumnRow>(queries.COLUMNS, [OWN_SCHEMAS]),
    constraintRows: await session.query<queries.ConstraintRow>(queries.CONSTRAINTS, [OWN_SCHEMAS]),
    indexRows: await session.query<queries.UniqueIndexRow>(queries.UNIQUE_INDEXES, [OWN_SCHEMAS]),
  });
  const indexing = indexingByColumn(
    await session.query<queries.IndexKeyRow>(queries.INDEX_KEYS, [OWN_SCHEMAS]),
  );
  const types = new TypeRegistry(await session.query<queries.TypeRow>(queries.TYPES));
  const [current] = await session.query<{ schemas: string[] }>(
    'SELECT to_json(current_schemas(false)) AS schemas',
  );

  const tables = new Map<number, Table>();
  for (const row of tableRows) {
    const parts = {
      columns: new Map(),
      uniques: [],
      constraints: new Map(),
      foreignKeys: [],
      referencedBy: [],
    };
    tables.set(row.oid, { ...row, source, kind: KINDS[row.kind], ...parts });
  }

  const choices = new Map<string, string[]>();
  for (const row of constraintRows) {
    const values = row.check && row.whole ? listedValues(row.check) : undefined;
    if (values) choices.set(`${row.table} ${row.columns[0]}`, values);
  }
  for (const row of columnRows) {
    tables
      .get(row.table)
      ?.columns.set(
        row.name,
        makeColumn(
          row,
          types,
          choices.get(`${row.table} ${row.name}`),
          indexing.get(`${row.table} ${row.name}`) ?? {},
        ),
      );
  }

  for (const row of indexRows) {
    const table = tables.get(row.table);
    if (!table) continue;
    const columns = columnsNamed(table, [...new Set([...row.columns, ...row.mentioned])]);
    table.constraints.set(row.name, { columns });
    if (row.whole) table.uniques.push(columns);
  }
  for (const row of constraintRows) {
    const table = tables.get(row.table);
    if (!table) continue;
    table.constraints.set(row.name, {
      columns: columnsNamed(table, row.columns),
      check: row.check ?? undefined,
    });
    const target = tables.get(row.target ?? 0);
    if (target) addForeignKey(table, target, row);
  }
  return { source, tables: [...tables.values()], searchPath: current?.schemas ?? [] };
}
