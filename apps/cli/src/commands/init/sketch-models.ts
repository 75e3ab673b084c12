import { parsePath } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import type { DataSource } from 'typeorm';
import type { ModelSketch } from './print-config.js';
import { findExport } from './project-exports.js';

const nameOf = ({ model: { ref } }: ModelAdmin): string => `${ref.schema}.${ref.table}`;

/** Nothing for a list that cannot be written out whole, so that Teal goes on choosing it. */
function spelledOut({ model }: ModelAdmin, list: unknown): string[] {
  const items: unknown[] = Array.isArray(list) ? list : [];
  const isPath = (item: unknown): item is string =>
    typeof item === 'string' && parsePath(model, item) !== undefined;
  return items.every(isPath) ? items : [];
}

function entityOf(
  admin: ModelAdmin,
  dataSource: DataSource | undefined,
  taken: Set<string>,
): ModelSketch['entity'] {
  const { schema, table } = admin.model.ref;
  const candidates = (dataSource?.entityMetadatas ?? []).filter(
    (each) => each.tableName === table && !each.parentEntityMetadata,
  );
  const metadata =
    candidates.find((each) => each.schema === schema) ?? candidates.find((each) => !each.schema);
  if (!metadata) return undefined;
  const listed: unknown[] = Object.values(dataSource?.options.entities ?? []);
  const described = listed.find(
    (each) => (each as { options?: { name?: string } }).options?.name === metadata.name,
  );
  const found = findExport(described ?? metadata.target);
  if (!found) return undefined;
  const wanted =
    found.name !== 'default' ? found.name : /^[A-Z]\w*$/.test(metadata.name) ? metadata.name : 'Entity';
  let local = wanted;
  for (let count = 2; taken.has(local); count++) local = `${wanted}${count}`;
  taken.add(local);
  return { ...found, local };
}

/** What Teal would show by itself, as options to start from. Tables that only link two others are left to the defaults. */
export function sketchModels(
  admins: readonly ModelAdmin[],
  dataSource: DataSource | undefined,
): ModelSketch[] {
  const taken = new Set(['dataSource', 'defineAdmin', 'defineConfig']);
  return (
    admins
      // With a further dot, "schema.table" could mean two tables.
      .filter((admin) => !admin.model.isLink && nameOf(admin).split('.').length === 2)
      .map((admin) => ({
        table: nameOf(admin),
        entity: entityOf(admin, dataSource, taken),
        lists: {
          listDisplay: spelledOut(admin, admin.list.display),
          listFilter: spelledOut(admin, admin.list.filter),
        },
      }))
  );
}
