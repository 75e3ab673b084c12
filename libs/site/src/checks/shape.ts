import type { AdminOptions, Config } from '@teal/admin';
import { z } from 'zod';
import { errorAt, type Problem, suggestion } from '../problems.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';
const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');
const isPageSize = (value: unknown): boolean => z.int().min(1).max(1000).safeParse(value).success;

const rule = (test: (value: unknown) => boolean, wanted: string): z.ZodType =>
  z.custom(test, { error: `Give ${wanted}.` }).optional();
const text = rule((value) => typeof value === 'string' && value.trim() !== '', 'text that is not empty');
const names = rule(isNames, "a list of field names, such as ['title']");
const hook = rule(isFunction, 'a function');
const namesPerRequest = rule(
  (value) => isNames(value) || isFunction(value),
  "a list of field names, such as ['title'], or a function that returns one",
);

const ADMIN_OPTIONS: Record<keyof AdminOptions, z.ZodType> = {
  app: text,
  name: text,
  verboseName: text,
  verboseNamePlural: text,
  rowLabel: names,
  listDisplay: namesPerRequest,
  listFilter: namesPerRequest,
  searchFields: namesPerRequest,
  ordering: namesPerRequest,
  listPerPage: rule(
    (value) => isPageSize(value) || isFunction(value),
    'a whole number from 1 to 1000, or a function that returns one',
  ),
  readonlyFields: namesPerRequest,
  secretFields: names,
  revealFields: names,
  getQueryset: hook,
  hasViewPermission: hook,
  hasAddPermission: hook,
  hasChangePermission: hook,
  hasDeletePermission: hook,
};

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const CONFIG_OPTIONS: Record<keyof Config, z.ZodType> = {
  dataSource: rule(
    (value) => isObject(value) && !(value instanceof Promise),
    'a TypeORM DataSource or its options',
  ),
  siteHeader: text,
  models: rule(Array.isArray, 'a list of defineAdmin(…) calls'),
  autoRegister: rule((value) => typeof value === 'boolean', 'true or false'),
};

/** Checks each option by itself, and keeps the sound ones so that later checks can go on with them. */
function checkOptions(
  given: Record<string, unknown>,
  rules: Record<string, z.ZodType>,
  prefix: string,
  problems: Problem[],
): Record<string, unknown> {
  const sound = Object.entries(given).filter(([name, value]) => {
    const known = Object.hasOwn(rules, name) ? rules[name] : undefined;
    const issue = known?.safeParse(value).error?.issues[0];
    if (!known)
      problems.push(
        errorAt(
          prefix + name,
          'option.unknown',
          `There is no such option; ${suggestion(name, Object.keys(rules))}`,
        ),
      );
    if (issue) problems.push(errorAt(prefix + name, 'option.type', issue.message));
    return known && !issue;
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

/** The checks that need no database. */
export function checkConfigShape(given: unknown): CheckedConfig {
  if (!isObject(given)) {
    const message = 'The file has no configuration; end it with "export default defineConfig({ … })".';
    return { definitions: [], problems: [errorAt('default export', 'config.export', message)] };
  }
  const problems: Problem[] = [];
  const { models = [], ...config } = checkOptions(given, CONFIG_OPTIONS, '', problems) as Config;
  const definitions = models.flatMap((entry: unknown, index): Definition[] => {
    const path = `models[${index}]`;
    if (!isObject(entry) || !('target' in entry) || !isObject(entry.options)) {
      problems.push(errorAt(path, 'model.definition', 'Wrap the entity or table name in defineAdmin(…).'));
      return [];
    }
    return [
      {
        path,
        target: entry.target,
        options: checkOptions(entry.options, ADMIN_OPTIONS, `${path}.`, problems),
      },
    ];
  });
  return { ...config, definitions, problems };
}
