import { existsSync, realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { errorCode, errorMessage, TealError } from '@teal/platform';
import { type CheckedConfig, checkConfigShape } from '../checks/shape.js';
import { Project } from './project.js';

export type { CheckedConfig } from '../checks/shape.js';
export { Project } from './project.js';

const DEFAULT_FILE = 'admin.config.ts';

export interface LoadedConfig {
  readonly config: CheckedConfig;
  readonly project: Project;
}

/** One sentence on a failure in the project's own code, with the place if the stack gives it. */
export function explainProjectFailure(error: unknown, subject: string): TealError {
  if (error instanceof TealError) return error;
  const frames = (error instanceof Error ? (error.stack ?? '') : '').matchAll(
    /^\s+at (?:.*\()?(?:file:\/\/)?(\/.+?):(\d+):\d+\)?$/gm,
  );
  const frame = [...frames].find(([, file = '']) => !/\/node_modules\/|\/dist\/chunks\//.test(file));
  const place = frame?.[1] ? ` at ${relative('.', frame[1])}:${frame[2]}` : '';
  const cause = errorMessage(error).split('\n')[0]?.replace(/\.$/, '');
  const fix = errorCode(error)?.endsWith('MODULE_NOT_FOUND')
    ? 'install it or correct the import'
    : 'correct that and try again';
  return new TealError('setup', `${subject} failed to load${place} (${cause}); ${fix}.`);
}

/** CommonJS compiled from an ES module nests its default export once more. */
export function defaultExport(module: unknown, nested = false): unknown {
  if (typeof module !== 'object' || module === null) return module;
  if ('default' in module) return defaultExport(module.default, true);
  // An empty file must not pass for an empty configuration, which would show every table.
  if (!nested && Object.keys(module).length === 0) return undefined;
  return '__esModule' in module || Symbol.toStringTag in module ? undefined : module;
}

/** A file that exports only a data source, as TypeORM's own command takes, stands for a configuration with just that. */
function asConfig(exported: unknown, module: unknown): unknown {
  const isSource = (value: unknown): boolean =>
    (value as Record<string, unknown> | undefined)?.['@instanceof'] === Symbol.for('DataSource');
  const candidates: unknown[] = exported === undefined ? Object.values(module ?? {}) : [exported];
  const [dataSource, another] = candidates.filter(isSource);
  return dataSource && !another ? { dataSource } : exported;
}

/** Loads the named file, or `admin.config.ts` if there is one. With neither, the configuration is empty. */
export async function loadConfig(named: string | undefined): Promise<LoadedConfig> {
  const file = resolve(named ?? DEFAULT_FILE);
  if (!existsSync(file)) {
    if (named !== undefined)
      throw new TealError('setup', `There is no file ${named}; check the path given to --config.`);
    return { config: checkConfigShape({}), project: new Project(file) };
  }
  const entry = realpathSync(file);
  const project = new Project(entry);
  try {
    const [module] = await project.load([entry]);
    return { config: checkConfigShape(asConfig(await defaultExport(module), module)), project };
  } catch (error) {
    throw explainProjectFailure(error, named ?? DEFAULT_FILE);
  }
}
