import { DEFAULT_SOURCE } from '@teal/model';
import type { DataSource } from 'typeorm';
import type { Definition } from './checks/shape.js';
import { entityName } from './checks/targets.js';
import { errorAt, type Problem, suggestion } from './problems.js';

/** Each source's data source by its name, the default first. Their globs have been loaded. */
export type DataSources = ReadonlyMap<string, DataSource | undefined>;

/** It goes by the options, not the metadata, which a source that is down does not have. */
function sourcesWith(target: unknown, dataSources: DataSources): string[] {
  const having = (matches: (entity: unknown) => boolean): string[] =>
    [...dataSources]
      .filter(([, dataSource]) => Object.values(dataSource?.options.entities ?? []).some(matches))
      .map(([name]) => name);
  const [exact, name] = [having((entity) => entity === target), entityName(target)];
  return exact.length > 0 || name === undefined ? exact : having((entity) => entityName(entity) === name);
}

function sourceOf({ path, target, options }: Definition, dataSources: DataSources): string | Problem {
  const { source } = options;
  if (source !== undefined) {
    const hint = suggestion(source, [...dataSources.keys()]);
    return dataSources.has(source)
      ? source
      : errorAt(`${path}.source`, 'source.unknown', `There is no source "${source}"; ${hint}`);
  }
  const [first = DEFAULT_SOURCE, ...others] =
    typeof target === 'string' ? [] : sourcesWith(target, dataSources);
  if (others.length === 0) return first;
  const message = `${entityName(target)} is an entity of ${[first, ...others].join(' and ')}; say which with the option source.`;
  return errorAt(path, 'source.ambiguous', message);
}

/** Each source's `defineAdmin` calls. */
export function placeDefinitions(
  definitions: readonly Definition[],
  dataSources: DataSources,
  problems: Problem[],
): Map<string, Definition[]> {
  const placed = new Map([...dataSources.keys()].map((name) => [name, [] as Definition[]]));
  for (const definition of definitions) {
    const source = sourceOf(definition, dataSources);
    if (typeof source === 'string') placed.get(source)?.push(definition);
    else problems.push(source);
  }
  return placed;
}
