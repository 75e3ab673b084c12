// This module is bundled into applications by itself, so it imports nothing from outside this library but types.
import type { Column, Constraint, Deferrable, Index, ReferentialAction } from '@teal/admin/migrations';
import type { DataSource, EntityMetadata } from 'typeorm';
import { canonicalType } from '../sql/types.js';
import type { EnumState, SchemaState, TableState } from '../state/state.js';

type ColumnMetadata = EntityMetadata['columns'][number];

const EXTENSIONS = new Map(
  Object.entries({
    citext: 'citext',
    hstore: 'hstore',
    cube: 'cube',
    ltree: 'ltree',
    geometry: 'postgis',
    geography: 'postgis',
    vector: 'vector',
    halfvec: 'vector',
  }),
);

/** As PostgreSQL cuts the longer names that TypeORM makes up. */
function cut(name: string): string {
  const characters = [...name];
  while (Buffer.byteLength(characters.join('')) > 63) characters.pop();
  return characters.join('');
}

/** Leaves out what is absent or false, so that equal definitions give equal JSON. */
function compact<T extends object>(value: T): T {
  return Object.fromEntries(
    Object.entries(value).filter(([, each]) => each !== undefined && each !== false),
  ) as T;
}

function qualify(schema: string | undefined, name: string): string {
  return (schema && schema !== 'public') || name.includes('.')
    ? `${schema || 'public'}.${cut(name)}`
    : cut(name);
}

export function tableNameOf(entity: EntityMetadata): string {
  return qualify(entity.schema, entity.tableName);
}

function enumNameOf(entity: EntityMetadata, column: ColumnMetadata): string | undefined {
  if (column.type !== 'enum' && column.type !== 'simple-enum') return undefined;
  return qualify(
    entity.schema,
    column.enumName ?? `${entity.tableName}_${column.databaseName.toLowerCase()}_enum`,
  );
}

function typeOf({ driver }: DataSource, column: ColumnMetadata): string {
  const { precision, scale, spatialFeatureType, srid } = column;
  const length = driver.getColumnLength(column);
  const given = length
    ? [length]
    : spatialFeatureType
      ? [spatialFeatureType, srid]
      : [precision, precision ? scale : undefined];
  const modifiers = given.filter((each) => each !== undefined && each !== null);
  return canonicalType(
    `${driver.normalizeType(column)}${modifiers.length > 0 ? `(${modifiers.join(',')})` : ''}${column.isArray ? '[]' : ''}`,
  );
}

function defaultOf({ driver }: DataSource, column: ColumnMetadata): string | undefined {
  const given: unknown = column.default;
  // TypeORM leaves a quote in a text as it is, so people double it themselves; either way it must stay text.
  if (typeof given === 'string') return `'${given.replace(/''?/g, "''")}'`;
  const declared = driver.normalizeDefault(column);
  if (declared !== undefined) return /^null$/i.test(declared) ? undefined : declared;
  return column.generationStrategy === 'uuid'
    ? (driver as unknown as { uuidGenerator: string }).uuidGenerator
    : undefined;
}

function columnOf(dataSource: DataSource, entity: EntityMetadata, column: ColumnMetadata): Column {
  const identity = column.generatedIdentity === 'ALWAYS' ? 'identity-always' : 'identity';
  const numbered = column.isGenerated && column.generationStrategy !== 'uuid';
  return compact({
    name: cut(column.databaseName),
    type: typeOf(dataSource, column),
    enum: enumNameOf(entity, column),
    nullable: column.isNullable && !numbered,
    default: numbered ? undefined : defaultOf(dataSource, column),
    generated: numbered
      ? String(column.generationStrategy) === 'identity'
        ? identity
        : 'serial'
      : undefined,
    computed: column.generatedType === 'STORED' ? column.asExpression?.trim() : undefined,
    collation: column.collation,
    comment: column.comment || undefined,
  });
}

const namesOf = (columns: readonly ColumnMetadata[]): string[] =>
  columns.map(({ databaseName }) => cut(databaseName));

function actionOf(action: string | undefined): ReferentialAction | undefined {
  const upper = action?.toUpperCase();
  return upper === 'NO ACTION'
    ? undefined
    : upper === 'DEFAULT'
      ? 'SET DEFAULT'
      : (upper as ReferentialAction | undefined);
}

function constraintsOf(entity: EntityMetadata): Constraint[] {
  const deferrable = (rule: object): Deferrable | undefined =>
    (rule as { deferrable?: Deferrable }).deferrable;
  return [
    ...entity.uniques.map((each) =>
      compact({ name: cut(each.name), unique: namesOf(each.columns), deferrable: deferrable(each) }),
    ),
    ...entity.checks.map(({ name, expression }) => ({ name: cut(name), check: expression.trim() })),
    ...entity.exclusions.map((each) => ({
      name: cut(each.name),
      exclude: each.expression.trim() + (deferrable(each) ? ` DEFERRABLE ${deferrable(each)}` : ''),
    })),
    ...entity.foreignKeys.map((each) =>
      compact({
        name: cut(each.name),
        foreignKey: namesOf(each.columns),
        references: {
          table: tableNameOf(each.referencedEntityMetadata),
          columns: namesOf(each.referencedColumns),
        },
        onDelete: actionOf(each.onDelete),
        onUpdate: actionOf(each.onUpdate),
        deferrable: deferrable(each),
      }),
    ),
  ];
}

function indexOf(index: EntityMetadata['indices'][number]): Index {
  const method = (index as { type?: string }).type ?? (index.isSpatial ? 'gist' : 'btree');
  const using = method === 'btree' ? undefined : method;
  return compact({
    name: cut(index.name),
    columns: namesOf(index.columns),
    unique: index.isUnique,
    using,
    where: index.where?.trim() || undefined,
  });
}

/** With single-table inheritance, several entities declare the same column or rule. */
function distinct<T extends { name: string }>(items: readonly T[]): T[] {
  return items.filter((item, index) => items.findIndex(({ name }) => name === item.name) === index);
}

const storedColumns = (entity: EntityMetadata): ColumnMetadata[] =>
  entity.columns.filter((column) => !column.isVirtualProperty);

function tableOf(dataSource: DataSource, entity: EntityMetadata): TableState {
  const key = [...new Set(namesOf(entity.primaryColumns))];
  const keyName =
    entity.primaryColumns[0]?.primaryKeyConstraintName ??
    dataSource.namingStrategy.primaryKeyName(entity.tableName, key);
  return compact({
    name: tableNameOf(entity),
    app: '',
    columns: distinct(storedColumns(entity).map((column) => columnOf(dataSource, entity, column))),
    primaryKey: key.length > 0 ? { name: cut(keyName), columns: key } : undefined,
    indexes: distinct(entity.indices.filter(({ synchronize }) => synchronize).map(indexOf)),
    constraints: distinct(constraintsOf(entity)),
    comment: entity.comment || undefined,
  });
}

/** The entities that have a table which migrations look after. */
export function migratedEntities(dataSource: DataSource): EntityMetadata[] {
  return dataSource.entityMetadatas.filter(
    ({ synchronize, tableType }) => synchronize && tableType !== 'entity-child' && tableType !== 'view',
  );
}

/** The schema that a data source's entities describe, once their metadata is built. Its tables belong to no app yet. */
export function stateOfEntities(dataSource: DataSource): SchemaState {
  const entities = migratedEntities(dataSource);
  const tables = distinct(entities.map((entity) => tableOf(dataSource, entity)));
  const enums = entities.flatMap((entity) =>
    storedColumns(entity).flatMap((column): EnumState[] => {
      const name = enumNameOf(entity, column);
      return name === undefined ? [] : [{ name, app: '', values: (column.enum ?? []).map(String) }];
    }),
  );
  const columns = tables.flatMap((table) => table.columns);
  const extensions = [
    ...columns.flatMap(({ type }) => EXTENSIONS.get(/^\w+/.exec(type)?.[0] ?? '') ?? []),
    ...(columns.some((column) => column.default?.includes('uuid_generate_v')) ? ['uuid-ossp'] : []),
    ...(entities.some(({ exclusions }) => exclusions.length > 0) ? ['btree_gist'] : []),
  ];
  return { tables, enums: distinct(enums), extensions: [...new Set(extensions)].sort() };
}
