import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import type { AdminModule } from '@teal/admin';
import { glob } from 'tinyglobby';
import { isObject, type Rule, text } from '../checks/rule.js';
import { checkOptions } from '../checks/check-options.js';
import { checkDefinitions, type CheckedConfig, type Definition } from '../checks/shape.js';
import { errorAt, type Problem, suggestion } from '../problems.js';
import { defaultExport, explainProjectFailure } from './project-code.js';
import type { Project } from './project.js';

const MODULE_OPTIONS: Record<keyof AdminModule, Rule> = {
  app: text,
  source: text,
  site: text,
  models: { test: Array.isArray, wanted: 'a list of defineAdmin(…) calls' },
};

const isCode = (file: string): boolean => /(?<!\.d)\.([cm]?[jt]s|tsx)$/.test(file);

/** Sorted, so that every process has the same order. A glob that starts with `!` leaves files out of all the others. */
async function findFiles(globs: readonly string[], folder: string, problems: Problem[]): Promise<string[]> {
  const excluded = globs.filter((each) => each.startsWith('!')).map((each) => each.slice(1));
  const options = {
    cwd: folder,
    absolute: true,
    expandDirectories: false,
    ignore: ['**/node_modules/**', ...excluded],
  };
  const files = new Set<string>();
  for (const [index, pattern] of globs.entries()) {
    if (pattern.startsWith('!')) continue;
    const found = (await glob(pattern, options)).filter(isCode);
    // Starting without it would show a team's tables with none of the team's rules.
    if (found.length === 0) {
      const message = `No TypeScript or JavaScript file matches "${pattern}" in ${folder}; correct the glob or remove it.`;
      problems.push(errorAt(`modules[${index}]`, 'module.no-match', message));
    }
    for (const file of found) files.add(realpathSync(file));
  }
  return [...files].sort();
}

function definitionsOf(
  exported: unknown,
  name: string,
  sites: readonly string[],
  problems: Problem[],
): Definition[] {
  if (!isObject(exported) || exported.models === undefined) {
    const message = `The file has no module; end it with "export default defineModule({ models: […] })", or leave it out with "!${name}".`;
    problems.push(errorAt(name, 'module.export', message));
    return [];
  }
  const prefix = `${name}: `;
  const {
    models = [],
    site,
    ...shared
  } = checkOptions(exported, MODULE_OPTIONS, prefix, problems) as Partial<AdminModule>;
  const definitions = checkDefinitions(models, prefix, shared, problems);
  if (site === undefined || sites.includes(site)) return definitions.map((each) => ({ ...each, site }));
  problems.push(
    errorAt(`${prefix}site`, 'site.unknown', `There is no site "${site}"; ${suggestion(site, sites)}`),
  );
  return [];
}

/** Adds the models of the files that `modules` finds. Each file is judged, so that all teams hear of their faults at once. */
export async function withModules(config: CheckedConfig, project: Project): Promise<CheckedConfig> {
  const [definitions, problems] = [[...config.definitions], [...config.problems]];
  const sites = config.sites.map(({ name }) => name);
  const files = await findFiles(config.modules ?? [], project.folder, problems);
  // All at once they share one compilation. One at a time, a failure can name its file.
  if (files.length > 1) await project.load(files).catch(() => undefined);
  for (const file of files) {
    const name = relative(project.folder, file).replaceAll('\\', '/');
    try {
      const [module] = await project.load([file]);
      definitions.push(...definitionsOf(await defaultExport(module), name, sites, problems));
    } catch (error) {
      problems.push(errorAt(name, 'module.load', explainProjectFailure(error, 'It').message));
    }
  }
  return { ...config, definitions, problems };
}
