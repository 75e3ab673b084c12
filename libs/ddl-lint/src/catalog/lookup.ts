import { Unreadable } from '../finding.js';
import type { Name } from '../syntax/nodes.js';
import type { Column, ColumnType, Index, Named, Relation, Routine, Schema, Type } from './schema.js';

const written = ({ schema, name }: Name): string => `"${schema === undefined ? name : `${schema}.${name}`}"`;

/** For messages. */
export const label = ({ schema, name }: Named): string =>
  written({ schema: ['public', 'pg_catalog'].includes(schema) ? undefined : schema, name });

export const columnLabel = (relation: Relation, column: Column): string =>
  `${label(relation)}."${column.name}"`;

const schemasFor = (schema: Schema, name: Name): string[] =>
  name.schema === undefined ? ['pg_temp', 'pg_catalog', ...schema.searchPath] : [name.schema];

function find<T extends Named>(schema: Schema, objects: readonly T[], name: Name): T | undefined {
  const candidates = objects.filter((object) => object.name === name.name);
  return schemasFor(schema, name).flatMap((each) => candidates.filter((one) => one.schema === each))[0];
}

export const findRelation = (schema: Schema, name: Name): Relation | undefined =>
  find(schema, schema.relations, name);

export const findType = (schema: Schema, name: Name): Type | undefined => find(schema, schema.types, name);

export function findRoutines(schema: Schema, name: Name, argumentCount?: number): Routine[] {
  const schemas = schemasFor(schema, name);
  const takes = ({ signature, optional, variadic }: Routine, count: number): boolean =>
    count >= signature.length - optional && (variadic || count <= signature.length);
  return schema.routines.filter(
    (routine) =>
      routine.name === name.name &&
      schemas.includes(routine.schema) &&
      (argumentCount === undefined || takes(routine, argumentCount)),
  );
}

export function findIndex(schema: Schema, name: Name): { table: Relation; index: Index } | undefined {
  for (const each of schemasFor(schema, name)) {
    for (const table of schema.relations) {
      const index = table.schema === each && table.indexes.find((one) => one.name === name.name);
      if (index) return { table, index };
    }
  }
  return undefined;
}

export function missing(what: string, name: Name): never {
  throw Unreadable.missing(`${what} ${written(name)}`);
}

export const getRelation = (schema: Schema, name: Name): Relation =>
  findRelation(schema, name) ?? missing('table or view', name);

export const findColumn = (relation: Relation, name: string | undefined): Column | undefined =>
  relation.columns.find((column) => column.name === name);

export const getColumn = (relation: Relation, name = ''): Column =>
  findColumn(relation, name) ?? missing('column', { schema: relation.name, name });

export const childrenOf = (schema: Schema, relation: Relation): Relation[] =>
  schema.relations.filter(({ parents }) => parents.includes(relation));

/** A table with its partitions or heirs, at any depth. */
export function familyOf(schema: Schema, relation: Relation): Relation[] {
  return [relation, ...childrenOf(schema, relation).flatMap((child) => familyOf(schema, child))];
}

const isBuiltOn = ({ type }: ColumnType, wanted: Type): boolean =>
  type === wanted || (type.domain !== undefined && isBuiltOn(type.domain.base, wanted));

export function columnsOfType(schema: Schema, type: Type): { table: Relation; column: Column }[] {
  return schema.relations.flatMap((table) =>
    table.columns.filter((column) => isBuiltOn(column.type, type)).map((column) => ({ table, column })),
  );
}
