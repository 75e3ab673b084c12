import type { Config } from '@teal/admin';
import { DEFAULT_SOURCE } from '@teal/model';
import { connectionFromUrl, errorMessage } from '@teal/platform';
import { errorAt, type Problem } from '../problems.js';
import { isObject } from './rule.js';

function problemOf(name: string, given: unknown): Problem | undefined {
  const path = `sources.${name}`;
  if (name === DEFAULT_SOURCE)
    return errorAt(path, 'source.name', 'That is the name of dataSource and --database; choose another.');
  if (!/^[a-z][a-z\d_-]{0,39}$/i.test(name))
    return errorAt(
      path,
      'source.name',
      'Name the source with up to 40 letters, digits, - and _, from a letter on.',
    );
  if (given === undefined || given === '')
    return errorAt(
      path,
      'source.missing',
      'It has no value; set the environment variable that it is read from.',
    );
  if (typeof given !== 'string') {
    return isObject(given) && !(given instanceof Promise)
      ? undefined
      : errorAt(path, 'option.type', 'Give a TypeORM DataSource, its options or a URL.');
  }
  try {
    connectionFromUrl(given);
    return undefined;
  } catch (error) {
    return errorAt(path, 'source.url', errorMessage(error));
  }
}

/** Keeps the sound ones. */
export function checkSources(
  sources: NonNullable<Config['sources']>,
  problems: Problem[],
): Config['sources'] {
  const sound = Object.entries(sources).filter(([name, given]) => {
    const problem = problemOf(name, given);
    if (problem) problems.push(problem);
    return !problem;
  });
  return Object.fromEntries(sound);
}
