import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { TealError } from '@teal/platform';
import { type CheckedConfig, checkConfigShape } from '../checks/shape.js';
import { withModules } from './load-modules.js';
import { defaultExport, explainProjectFailure } from './project-code.js';
import { Project } from './project.js';

export type { CheckedConfig } from '../checks/shape.js';
export { Project } from './project.js';

const DEFAULT_FILE = 'admin.config.ts';

export interface LoadedConfig {
  readonly config: CheckedConfig;
  readonly project: Project;
  /** It was handed over by the app that Teal is mounted in. */
  readonly hosted?: boolean;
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
    const config = checkConfigShape(asConfig(await defaultExport(module), module));
    return { config: await withModules(config, project), project };
  } catch (error) {
    throw explainProjectFailure(error, named ?? DEFAULT_FILE);
  }
}
