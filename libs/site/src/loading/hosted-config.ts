import { join } from 'node:path';
import type { FindProvider } from '@teal/admin';
import { checkConfigShape } from '../checks/shape.js';
import type { Problem } from '../problems.js';
import { HostProject } from './host-project.js';
import type { LoadedConfig } from './load-config.js';
import { withModules } from './load-modules.js';

interface Host {
  /** Stands in for the configuration's folder. */
  readonly root: string;
  readonly provider: FindProvider | undefined;
  /** Those of the mount's own options. */
  readonly problems: readonly Problem[];
}

/** Takes a configuration that the app has loaded itself. */
export async function hostedConfig(
  given: unknown,
  { root, provider, problems }: Host,
): Promise<LoadedConfig> {
  const project = new HostProject(join(root, 'package.json'));
  const checked = checkConfigShape(given);
  const config = { ...checked, provider, problems: [...problems, ...checked.problems] };
  return { config: await withModules(config, project), project, hosted: true };
}
