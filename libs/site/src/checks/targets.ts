import { type Catalog, DEFAULT_SOURCE, findTable, type Table, tableFinder } from '@teal/model';
import type { DataSource } from 'typeorm';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { Definition } from './shape.js';

const optionOf = ({ source }: Catalog): string =>
  source === DEFAULT_SOURCE ? 'dataSource' : `sources.${source}`;

function namedTable(name: string, path: string, catalog: Catalog): Table | Problem {
  const full = (table: Table): string => `${table.schema}.${table.name}`;
  const table = catalog.tables.find((each) => full(each) === name) ?? findTable(catalog, undefined, name);
  const guess = name.includes('.') ? name : `${catalog.searchPath[0]}.${name}`;
  return (
    table ??
    errorAt(
      path,
      'model.no-table',
      `${catalog.source === DEFAULT_SOURCE ? 'The database' : `The source "${catalog.source}"`} has no table "${name}"; ${suggestion(guess, catalog.tables.map(full))}`,
    )
  );
}

export function entityName(target: unknown): string | undefined {
  return typeof target === 'function'
    ? target.name
    : (target as { options?: { name?: string } } | undefined)?.options?.name;
}

function entityTable(
  target: unknown,
  path: string,
  catalog: Catalog,
  dataSource: DataSource | undefined,
): Table | Problem {
  const name = entityName(target);
  if (name === undefined) {
    return errorAt(
      path,
      'model.target',
      "Give an entity, an EntitySchema or a table's name; a circular import can make it undefined.",
    );
  }
  // By name as well: a glob may load the compiled twin of the class that the configuration imports.
  const entities = dataSource?.entityMetadatas ?? [];
  const metadata =
    entities.find((each) => each.target === target) ?? entities.find((each) => each.name === name);
  if (!metadata)
    return errorAt(
      path,
      'model.no-entity',
      `${name} is not among the entities of ${optionOf(catalog)}; add it there.`,
    );
  return (
    tableFinder(catalog)(metadata) ??
    errorAt(
      path,
      'model.no-table',
      `The table "${metadata.tablePath}" of ${name} does not exist; run your migrations.`,
    )
  );
}

/** The table of an entity, or the one with a name. */
export function findTarget(
  target: unknown,
  path: string,
  catalog: Catalog,
  dataSource: DataSource | undefined,
): Table | Problem {
  return typeof target === 'string'
    ? namedTable(target, path, catalog)
    : entityTable(target, path, catalog, dataSource);
}

/** Finds the table that each `defineAdmin` means. */
export function resolveTargets(
  definitions: readonly Definition[],
  catalog: Catalog,
  dataSource: DataSource | undefined,
  problems: Problem[],
): Map<Table, Definition> {
  const resolved = new Map<Table, Definition>();
  for (const definition of definitions) {
    const { target, path } = definition;
    const found = findTarget(target, path, catalog, dataSource);
    const earlier = 'code' in found ? undefined : resolved.get(found);
    if ('code' in found) problems.push(found);
    else if (earlier)
      problems.push(
        errorAt(path, 'model.twice', `${earlier.path} already defines "${found.name}"; merge the two.`),
      );
    else resolved.set(found, definition);
  }
  return resolved;
}
