import { t } from '@teal/i18n';
import type { DataSource, EntityMetadata } from 'typeorm';
import { type Catalog, type Column, findTable, type Table } from './catalog/catalog.js';
import { linkEnds } from './catalog/link-tables.js';
import { tableDraft } from './catalog/table-draft.js';
import type { ModelDraft } from './draft.js';
import { entityDraft, type TableFinder } from './entities/entity-draft.js';
import { type Field, fieldOfColumn, type Model, type Reason, type Relation } from './model.js';
import { attachRelations } from './relations.js';

/** What the configuration says of a table that changes its model. */
export interface ModelOverrides {
  readonly label?: string;
  readonly labelPlural?: string;
  readonly secretFields?: readonly string[];
  readonly revealFields?: readonly string[];
}

export interface ModelWarning {
  readonly code: string;
  readonly subject: string;
  readonly message: string;
}

export interface BuiltModels {
  readonly models: ReadonlyMap<Table, Model>;
  readonly warnings: readonly ModelWarning[];
}

export function tableFinder(catalog: Catalog): TableFinder {
  return (metadata) => findTable(catalog, metadata.schema, metadata.tableName);
}

function isOwnEntity(metadata: EntityMetadata): boolean {
  return !metadata.isJunction && !metadata.isClosureJunction && metadata.tableType !== 'entity-child';
}

/** The tables that an entity describes. */
export function entityTables(catalog: Catalog, dataSource: DataSource | undefined): Set<Table> {
  const tableOf = tableFinder(catalog);
  return new Set(dataSource?.entityMetadatas.filter(isOwnEntity).flatMap((each) => tableOf(each) ?? []));
}

/* eslint-disable teal/translated -- these warnings are start-up checks */
function draftAll(
  catalog: Catalog,
  dataSource: DataSource | undefined,
  warnings: ModelWarning[],
): Map<Table, ModelDraft> {
  const drafts = new Map<Table, ModelDraft>();
  const tableOf = tableFinder(catalog);
  for (const metadata of dataSource?.entityMetadatas.filter(isOwnEntity) ?? []) {
    const table = tableOf(metadata);
    const warn = (code: string, message: string): number =>
      warnings.push({ code, subject: metadata.name, message });
    if (!table || !dataSource) {
      warn(
        'entity.no-table',
        `The table "${metadata.tablePath}" does not exist, so the entity is left out; run your migrations.`,
      );
    } else if (drafts.has(table)) {
      warn(
        'entity.shared-table',
        `Another entity already maps "${metadata.tablePath}", so this one is left out.`,
      );
    } else {
      const { draft, missingColumns } = entityDraft(dataSource, metadata, table, tableOf);
      drafts.set(table, draft);
      if (missingColumns.length === 0) continue;
      warn(
        'entity.no-column',
        `Its table has no column ${missingColumns.join(', ')}, so it is read-only; run your migrations.`,
      );
    }
  }
  return drafts;
}
/* eslint-enable teal/translated */

function keyOf(draft: ModelDraft, fields: Model['fields']): { key: Field[]; reason?: Reason } {
  const candidates = draft.keys
    .map((columns) => columns.map((column) => fieldOfColumn({ fields }, column)))
    .filter((key): key is Field[] => key.every((field) => field !== undefined));
  // A row's id is made of its key, and ids stand in addresses and in the audit log.
  const key = candidates.find((candidate) => candidate.every((field) => !field.secret));
  if (key) return { key };
  const reason = (): string =>
    candidates.length > 0
      ? t`Its key looks like a secret. Name the field in revealFields to edit its rows.`
      : t`It has no primary key or unique column that is never null, so its rows cannot be told apart.`;
  return { key: [], reason };
}

const KIND_REASONS: Partial<Record<Table['kind'], Reason>> = {
  view: () => t`It is a view, which shows rows from other tables.`,
  materialized: () => t`It is a materialized view, which changes only when it is refreshed.`,
  foreign: () => t`It is a foreign table, whose rows live on another server.`,
};

function finish(
  draft: ModelDraft,
  overrides: ModelOverrides,
  secrets: ReadonlySet<Column>,
): Model & { relations: Map<string, Relation> } {
  const { table } = draft;
  const fields = new Map<string, Field>();
  for (const field of draft.fields) {
    const targets = table.foreignKeys.flatMap((key) =>
      key.pairs.filter((pair) => pair.from === field.column),
    );
    const secret = secrets.has(field.column) || targets.some((pair) => secrets.has(pair.to));
    fields.set(field.name, { ...field, secret: secret && !overrides.revealFields?.includes(field.name) });
  }
  const { key, reason } = keyOf(draft, fields);
  const writable =
    table.mayDelete || draft.fields.some(({ column }) => column.may.insert || column.may.update);
  const noPrivilege = writable ? null : (): string => t`Teal's database role may only read it.`;
  return {
    ref: { source: table.source, schema: table.schema, table: table.name },
    table,
    label: overrides.label ?? draft.label,
    labelPlural: overrides.labelPlural ?? draft.labelPlural,
    fields,
    relations: new Map(),
    key,
    readOnlyReason: KIND_REASONS[table.kind] ?? draft.readOnlyReason ?? reason ?? noPrivilege,
    isLink: linkEnds(table) !== undefined,
    lifecycle: draft.lifecycle(fields),
  };
}

/** One model for each table that can be read: from its entity where it has one, otherwise from the catalog. */
export function buildModels(
  catalog: Catalog,
  dataSource: DataSource | undefined,
  overridesOf: (table: Table) => ModelOverrides,
): BuiltModels {
  const warnings: ModelWarning[] = [];
  const fromEntities = draftAll(catalog, dataSource, warnings);
  const drafts = catalog.tables
    .map((table) => fromEntities.get(table) ?? tableDraft(table))
    .filter((draft) => draft.fields.length > 0);

  // A foreign key holds a copy of what it points at, so it is as secret as that.
  const secrets = new Set<Column>();
  for (const draft of drafts) {
    const { secretFields = [], revealFields = [] } = overridesOf(draft.table);
    for (const field of draft.fields) {
      if ((field.secret || secretFields.includes(field.name)) && !revealFields.includes(field.name))
        secrets.add(field.column);
    }
  }
  const models = new Map(
    drafts.map((draft) => [draft.table, finish(draft, overridesOf(draft.table), secrets)]),
  );
  for (const draft of drafts) {
    const model = models.get(draft.table);
    if (model) attachRelations(model, draft.relations, models);
  }
  return { models, warnings };
}
