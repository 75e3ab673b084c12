import type { Operation } from '@teal/admin/migrations';
import { columnKey, type Contrast, type Difference, factsOf, tableKey } from '@teal/release/sides';
import { type Migration, named, type Plan } from '@teal/schema';

function retiredKeys(migrations: readonly Migration[]): string[] {
  const operations = migrations
    .flatMap((migration) => migration.operations)
    .flatMap((each): readonly Operation[] =>
      each.kind === 'separateDatabaseAndState' ? each.stateOperations : [each],
    );
  return operations.flatMap((operation) => {
    if (operation.kind === 'removeTable' || operation.kind === 'renameTable')
      return tableKey(operation.table);
    if (operation.kind === 'removeColumn' || operation.kind === 'renameColumn')
      return columnKey(operation.table, operation.column);
    return [];
  });
}

/**
 * Lacking a table dates a release that has the app's other tables, and lacking a column or constraint one that has
 * the table's other columns. Lacking a column that an insert must set dates any release that has the table.
 *
 * `earlier` are the applied migrations. A hand-written contract step may drop what they took out of the entities.
 */
export function contrastOf({ blue, green }: Plan, earlier: readonly Migration[]): Contrast {
  const [blueFacts, greenFacts] = [factsOf(blue), factsOf(green)];
  const shared = (key: string): boolean => key in blueFacts && key in greenFacts;
  const scopes: Record<string, string[]> = {};
  const scope = (name: string, keys: string[]): string | undefined => {
    if (keys.length === 0) return undefined;
    scopes[name] = keys;
    return name;
  };

  const differences = Object.keys({ ...blueFacts, ...greenFacts }).flatMap((key): Difference[] => {
    const values = { key, blue: blueFacts[key], green: greenFacts[key] };
    const [name, columnName] = JSON.parse(key) as [string, (string | null)?];
    const table = named(green.tables, name) ?? named(blue.tables, name);
    if (values.blue === values.green || !table) return [];
    if (columnName === undefined) {
      const others = green.tables.filter(({ app }) => app === table.app).map((each) => tableKey(each.name));
      return [{ ...values, scope: scope(`app ${table.app}`, others.filter(shared)) }];
    }
    // Whether a release has the table says all there is to say about the parts of one that comes or goes.
    if (!shared(tableKey(name))) return [];
    const added = values.blue === undefined ? named(table.columns, columnName ?? '') : undefined;
    if (added && !added.nullable && (added.default ?? added.generated ?? added.computed) === undefined)
      return [{ ...values, scope: scope(`table ${name}`, [tableKey(name)]) }];
    const others = table.columns.map((column) => columnKey(name, column.name)).filter(shared);
    return [{ ...values, scope: scope(`columns ${name}`, [tableKey(name), ...others]) }];
  });
  const retired = retiredKeys(earlier).filter((key) => !(key in blueFacts || key in greenFacts));
  return { differences, scopes, retired: [...new Set(retired)] };
}
