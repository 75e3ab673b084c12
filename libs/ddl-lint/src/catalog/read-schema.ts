import type { Queryable } from '@teal/platform';
import { notNull, toPredicate } from '../proof/predicate.js';
import { as } from '../syntax/nodes.js';
import { parseExpression, parseStatements } from '../syntax/parse.js';
import { decodeModifier } from '../types/column-type.js';
import { describeIndex } from './describe-index.js';
import * as queries from './queries.js';
import {
  type Column,
  type ColumnType,
  type Constraint,
  emptyRelation,
  type Relation,
  type Routine,
  type Schema,
  type Server,
  type Type,
} from './schema.js';

const RELATION_KINDS = {
  r: 'table',
  p: 'partitioned',
  v: 'view',
  m: 'materialized view',
  f: 'foreign table',
  S: 'sequence',
} as const;
const CONSTRAINT_KINDS: Record<string, Constraint['kind']> = { c: 'check', n: 'not null', f: 'foreign key' };
const IDENTITIES: Record<string, Column['identity']> = { a: 'always', d: 'by default' };
const GENERATED: Record<string, Column['generated']> = { s: 'stored', v: 'virtual' };

const byId = <T extends { id: string }>(objects: T[]): Map<string, T> =>
  new Map(objects.map((object) => [object.id, object]));

function useOf(types: Map<string, Type>, { id, array, modifier }: queries.TypeUseRow): ColumnType {
  const type = types.get(id) ?? { id, schema: '', name: id, category: 'U' };
  return { type, array, modifiers: decodeModifier(type, modifier) };
}

function readTypes(rows: queries.TypeRow[]): Map<string, Type> {
  const types = byId<Type>(
    rows.map(({ id, schema, name, category, labels }) => ({
      id,
      schema,
      name,
      category,
      labels: labels ?? undefined,
    })),
  );
  for (const row of rows) {
    const type = types.get(row.id);
    if (!type || !row.base) continue;
    const fallback = row.default === null ? undefined : parseExpression(row.default);
    type.domain = {
      base: useOf(types, row.base),
      notNull: row.notNull,
      checks: row.checks,
      default: fallback,
    };
  }
  return types;
}

function readRelation(row: queries.RelationRow, types: Map<string, Type>, selective: Set<string>): Relation {
  const { id, schema, name, grants, policies } = row;
  return {
    ...emptyRelation({ id, schema, name }, RELATION_KINDS[row.kind], row.owner),
    ...row.settings,
    existing: true,
    large: 'rmf'.includes(row.kind),
    grants,
    policies,
    partition: row.partition ?? undefined,
    needs: row.needs.filter((need) => need !== id),
    lastValue: row.lastValue ?? undefined,
    columns: row.columns.map((column) => ({
      id: `${id}.${column.number}`,
      name: column.name,
      type: useOf(types, column.type),
      collation: column.collation ?? undefined,
      notNull: column.notNull,
      default: column.default ? { needs: column.default } : undefined,
      identity: IDENTITIES[column.identity],
      generated: GENERATED[column.generated],
      selective: selective.has(`${id}.${column.number}`),
    })),
  };
}

/** Fills in what refers to other objects, once they all exist. */
function link(
  row: queries.RelationRow,
  relations: Map<string, Relation>,
  routines: Map<string, Routine>,
): void {
  const table = relations.get(row.id);
  if (!table) return;
  const numbered = (number: number | null): Column | undefined =>
    table.columns.find(({ id }) => id === `${row.id}.${number}`);
  table.parents = row.parents.flatMap((id) => relations.get(id) ?? []);
  table.partitionKey = numbered(row.partitionKey);
  table.triggers = row.triggers.map((trigger) => ({ ...trigger, routine: routines.get(trigger.routine) }));
  table.indexes = row.indexes.map(({ id, definition, exclusion, valid }) => {
    const statement = as(parseStatements(definition)[0]?.node, 'IndexStmt') ?? {};
    return { ...describeIndex(id, table, statement), exclusion, valid };
  });
  table.constraints = row.constraints.map(({ id, name, valid, expression, ...constraint }) => {
    const kind = CONSTRAINT_KINDS[constraint.kind] ?? 'index';
    const columns = (constraint.columns ?? []).flatMap((number) => numbered(number) ?? []);
    const required = kind === 'not null' ? columns[0] : undefined;
    // The catalog calls a column NOT NULL even while that is NOT VALID.
    if (required) required.notNull = valid;
    const predicate =
      expression === null ? required && notNull(required) : toPredicate(parseExpression(expression), table);
    return { id, name, kind, columns, valid, predicate, references: relations.get(constraint.references) };
  });
}

export async function readSchema(session: Queryable): Promise<{ schema: Schema; server: Server }> {
  const [row] = await session.query<queries.ServerRow>(queries.SERVER);
  if (!row) throw new Error('The server did not describe itself.');
  const types = readTypes(await session.query<queries.TypeRow>(queries.TYPES));
  const routineRows = await session.query<queries.RoutineRow>(queries.ROUTINES);
  const routines = byId(routineRows.map((one) => ({ ...one, definition: one.definition ?? undefined })));
  const selective = await session.query<{ id: string }>(queries.SELECTIVE_COLUMNS);
  const selectiveIds = new Set(selective.map(({ id }) => id));
  const relationRows = await session.query<queries.RelationRow>(queries.RELATIONS);
  const relations = byId(relationRows.map((one) => readRelation(one, types, selectiveIds)));
  for (const one of relationRows) link(one, relations, routines);

  const { role, tablespace, defaultGrants, searchPath, timeZone, lockTimeout } = row;
  return {
    server: { role, tablespace, defaultGrants, casts: new Map(row.casts.map((cast) => [cast.pair, cast])) },
    schema: {
      relations: [...relations.values()],
      types: [...types.values()],
      routines: [...routines.values()],
      searchPath,
      timeZone,
      lockTimeout,
      extended: false,
    },
  };
}
