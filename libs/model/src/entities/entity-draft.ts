import { t } from '@teal/i18n';
import type { DataSource, EntityMetadata } from 'typeorm';
import { type Column, type ColumnPair, reversed, type Table } from '../catalog/catalog.js';
import { catalogRelations, columnField } from '../catalog/table-draft.js';
import { keyCandidates, type ModelDraft, type RelationDraft } from '../draft.js';
import type { Field, Hop, Reason } from '../model.js';
import { humanize, plural } from '../names.js';
import { jsonType } from '../types/json.js';
import { choiceType } from '../types/text.js';
import { columnCodec } from './column-codec.js';
import { type Binding, EntityLifecycle } from './entity-lifecycle.js';
import { type EntityColumn, transformedType, transformersOf } from './transformed-type.js';

type EntityRelation = EntityMetadata['relations'][number];
export type TableFinder = (metadata: EntityMetadata) => Table | undefined;

function roleOf(property: EntityColumn): Field['role'] {
  if (property.isCreateDate) return 'created';
  if (property.isUpdateDate) return 'updated';
  if (property.isDeleteDate) return 'deleted';
  return property.isVersion ? 'version' : undefined;
}

/** A join column with no property of its own goes by its relation's name. */
function fieldName(property: EntityColumn): string {
  const relation = property.relationMetadata;
  if (!relation || (!property.isVirtual && property.propertyName !== relation.propertyName)) {
    return [...(property.embeddedMetadata?.parentPropertyNames ?? []), property.propertyName].join('.');
  }
  return relation.joinColumns.length === 1 ? relation.propertyPath : property.databaseName;
}

/** TypeORM lists join columns last, wherever their relations stand in the class. A form wants them early. */
function inFormOrder(properties: readonly EntityColumn[]): EntityColumn[] {
  const first = properties.find((property) => !property.isPrimary && !roleOf(property));
  const rank = (property: EntityColumn): number => {
    if (property.isPrimary || property === first) return property.isPrimary ? 0 : 1;
    if (roleOf(property)) return 4;
    return property.isVirtual ? 2 : 3;
  };
  return properties.toSorted((a, b) => rank(a) - rank(b));
}

function bind(
  dataSource: DataSource,
  property: EntityColumn,
  table: Table,
  column: Column,
): [Field, Binding] {
  const codec = columnCodec(dataSource, property, column);
  // Keys stay as they are stored: ids, links and pickers are made of them.
  const transforms = transformersOf(property).length > 0 && !property.isPrimary && !property.referencedColumn;
  const transformed = transforms ? transformedType(property, column.type, codec) : undefined;
  const { childEntityMetadatas, discriminatorValue } = property.entityMetadata;
  const classes = [discriminatorValue, ...childEntityMetadatas.map((child) => child.discriminatorValue)].map(
    String,
  );
  const field = columnField(table, column, fieldName(property));
  // TypeORM keeps a `simple-json` value as text, and cannot load a row where that is not JSON.
  const asJson =
    property.type === 'simple-json' ? { ...jsonType('json'), name: column.type.name } : undefined;
  const type =
    property.isDiscriminator && column.type.textual
      ? choiceType(column.type.name, classes, true)
      : column.type;
  return [
    {
      ...field,
      help: property.comment ?? field.help,
      type: transformed?.type ?? asJson ?? type,
      settable: { insert: property.isInsert, update: property.isUpdate },
      secret: field.secret || !property.isSelect,
      role: roleOf(property),
    },
    { property, codec, transformed },
  ];
}

function joinPairs(columns: readonly EntityColumn[], from: Table, to: Table): ColumnPair[] | undefined {
  const pairs = columns.flatMap((property) => {
    const [near, far] = [
      from.columns.get(property.databaseName),
      to.columns.get(property.referencedColumn?.databaseName ?? ''),
    ];
    return near && far ? { from: near, to: far } : [];
  });
  return pairs.length > 0 && pairs.length === columns.length ? pairs : undefined;
}

/** Follows the entity's own join columns, so a relation works with or without a constraint behind it. */
function entityRelation(relation: EntityRelation, table: Table, tableOf: TableFinder): RelationDraft[] {
  const target = tableOf(relation.inverseEntityMetadata);
  const owner = relation.isOwning ? relation : relation.inverseRelation;
  if (!target || !owner) return [];
  const named = { names: [relation.propertyPath], label: humanize(relation.propertyPath) };

  if (relation.isManyToMany) {
    const link = owner.junctionEntityMetadata && tableOf(owner.junctionEntityMetadata);
    if (!link) return [];
    const ends = [owner.joinColumns, owner.inverseJoinColumns];
    const [near = [], far = []] = relation.isOwning ? ends : ends.reverse();
    const [first, second] = [joinPairs(near, link, table), joinPairs(far, link, target)];
    if (!first || !second) return [];
    return [
      {
        ...named,
        kind: 'many-to-many',
        hops: [
          { table: link, pairs: reversed(first) },
          { table: target, pairs: second },
        ],
      },
    ];
  }
  const pairs = relation.isOwning
    ? joinPairs(owner.joinColumns, table, target)
    : joinPairs(owner.joinColumns, target, table);
  if (!pairs) return [];
  const hop = { table: target, pairs: relation.isOwning ? pairs : reversed(pairs) };
  return [{ ...named, kind: relation.isOwning ? 'to-one' : 'to-many', hops: [hop] }];
}

function route(hops: readonly Hop[]): string {
  return JSON.stringify(
    hops.map(({ table, pairs }) => [table.oid, pairs.map(({ from, to }) => [from.name, to.name]).sort()]),
  );
}

function readOnlyReason(metadata: EntityMetadata, missing: readonly string[]): Reason | undefined {
  if (missing.length > 0)
    return () => t`Its table lacks columns that the entity has (${missing.join(', ')}).`;
  const keptByTypeOrm = metadata.treeType !== undefined && metadata.treeType !== 'adjacency-list';
  return keptByTypeOrm
    ? () => t`It is a ${metadata.treeType} tree, which only TypeORM's tree repository keeps whole.`
    : undefined;
}

export function entityDraft(
  dataSource: DataSource,
  metadata: EntityMetadata,
  table: Table,
  tableOf: TableFinder,
): { draft: ModelDraft; missingColumns: string[] } {
  const fields: Field[] = [];
  const bindings = new Map<Column, Binding>();
  const missingColumns: string[] = [];
  for (const property of inFormOrder(metadata.columns.filter((each) => !each.isVirtualProperty))) {
    const column = table.columns.get(property.databaseName);
    if (!column) missingColumns.push(property.databaseName);
    if (!column?.may.select || bindings.has(column)) continue;
    const [field, binding] = bind(dataSource, property, table, column);
    fields.push(field);
    bindings.set(column, binding);
  }

  const declared = metadata.relations.flatMap((relation) => entityRelation(relation, table, tableOf));
  const routes = new Set(declared.map((relation) => route(relation.hops)));
  const undeclared = catalogRelations(table).filter(
    (relation) => relation.kind !== 'many-to-many' && !routes.has(route(relation.hops)),
  );
  const primary = metadata.primaryColumns.flatMap(
    (property) => table.columns.get(property.databaseName) ?? [],
  );
  const subscribed = dataSource.subscribers.some((subscriber) => {
    const target = subscriber.listenTo?.() ?? Object;
    return subscriber.beforeInsert && [Object, metadata.target, ...metadata.inheritanceTree].includes(target);
  });
  const label = humanize(metadata.name.replace(/(?<=.)Entity$/, ''));
  const draft: ModelDraft = {
    table,
    label,
    labelPlural: plural(label),
    fields,
    relations: [...declared, ...undeclared],
    keys: [...keyCandidates(table), ...(primary.length > 0 && missingColumns.length === 0 ? [primary] : [])],
    readOnlyReason: readOnlyReason(metadata, missingColumns),
    lifecycle: (final) => new EntityLifecycle(dataSource, metadata, final.values(), bindings, subscribed),
  };
  return { draft, missingColumns };
}
