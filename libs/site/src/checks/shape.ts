import type { AdminOptions, Config } from '@teal/admin';
import { errorAt, type Problem, suggestion } from '../problems.js';
import { ADMIN_OPTIONS, CONFIG_OPTIONS, SITE_DEFAULTS } from './option-rules.js';
import { isObject, type Rules } from './rule.js';
import { checkSources } from './sources.js';

/** Checks each option by itself, and keeps the sound ones so that later checks can go on with them. */
export function checkOptions(
  given: Record<string, unknown>,
  rules: Rules,
  prefix: string,
  problems: Problem[],
): Record<string, unknown> {
  const sound = Object.entries(given).filter(([name, value]) => {
    const known = Object.hasOwn(rules, name) ? rules[name] : undefined;
    const fits = known !== undefined && (value === undefined || known.test(value));
    if (!known)
      problems.push(
        errorAt(
          prefix + name,
          'option.unknown',
          `There is no such option; ${suggestion(name, Object.keys(rules))}`,
        ),
      );
    else if (!fits) problems.push(errorAt(prefix + name, 'option.type', `Give ${known.wanted}.`));
    return fits && value !== undefined;
  });
  return Object.fromEntries(sound);
}

export interface Definition {
  /** Such as `models[2]`. */
  readonly path: string;
  readonly target: unknown;
  readonly options: AdminOptions;
}

export interface CheckedConfig extends Omit<Config, 'models'> {
  readonly definitions: readonly Definition[];
  readonly problems: readonly Problem[];
}

/** `shared` holds the options that a module gives all of its models. */
export function checkDefinitions(
  models: readonly unknown[],
  prefix: string,
  shared: AdminOptions,
  problems: Problem[],
): Definition[] {
  return models.flatMap((entry, index): Definition[] => {
    const path = `${prefix}models[${index}]`;
    if (!isObject(entry) || !('target' in entry) || !isObject(entry.options)) {
      problems.push(errorAt(path, 'model.definition', 'Wrap the entity or table name in defineAdmin(…).'));
      return [];
    }
    const options = { ...shared, ...checkOptions(entry.options, ADMIN_OPTIONS, `${path}.`, problems) };
    return [entry.target].flat().map((target) => ({ path, target, options }));
  });
}

/** The checks that need no database. */
export function checkConfigShape(given: unknown): CheckedConfig {
  if (!isObject(given)) {
    const message = 'The file has no configuration; end it with "export default defineConfig({ … })".';
    return { definitions: [], problems: [errorAt('default export', 'config.export', message)] };
  }
  const problems: Problem[] = [];
  const { models = [], ...config } = checkOptions(given, CONFIG_OPTIONS, '', problems) as Config;
  const definitions = checkDefinitions(models, '', {}, problems);
  const sources = checkSources(config.sources ?? {}, problems);
  const defaults = checkOptions({ ...config.defaults }, SITE_DEFAULTS, 'defaults.', problems);
  return { ...config, defaults, sources, definitions, problems };
}
