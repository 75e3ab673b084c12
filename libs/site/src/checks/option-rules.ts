import type { AdminOptions, Config, SiteDefaults } from '@teal/admin';

interface Rule {
  readonly test: (value: unknown) => boolean;
  /** Completes "Give …". */
  readonly wanted: string;
}

export type Rules = Readonly<Record<string, Rule>>;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isKind = (value: unknown, pattern: RegExp): boolean =>
  isObject(value) && pattern.test(String(value.kind));
const isWhole = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
const isSource = (value: unknown): boolean => isText(value) || isFunction(value) || isKind(value, /^sql$/);

const listOf = (item: Rule['test'], wanted: string): Rule => ({
  test: (value) => Array.isArray(value) && value.every(item),
  wanted,
});
const perRequest = ({ test, wanted }: Rule): Rule => ({
  test: (value) => test(value) || isFunction(value),
  wanted: `${wanted}, or a function that returns one`,
});
const oneOf = (...words: string[]): Rule => ({
  test: (value) => words.some((word) => word === value),
  wanted: `one of ${words.join(', ')}`,
});
const whole = (least: number, most: number): Rule => ({
  test: (value) => isWhole(value, least, most),
  wanted: `a whole number from ${least} to ${most}`,
});

const text: Rule = {
  test: (value) => typeof value === 'string' && value.trim() !== '',
  wanted: 'text that is not empty',
};
const flag: Rule = { test: (value) => typeof value === 'boolean', wanted: 'true or false' };
const hook: Rule = { test: isFunction, wanted: 'a function' };
const names = listOf(isText, "a list of field names, such as ['title']");

const PAGINATOR = new Map<string, Rule['test']>([
  ['orphans', (value) => isWhole(value, 0, 1000)],
  ['maxOffset', (value) => isWhole(value, 0, Number.MAX_SAFE_INTEGER)],
  ['count', isFunction],
]);

export const SITE_DEFAULTS: Record<keyof SiteDefaults, Rule> = {
  emptyValueDisplay: { test: isText, wanted: 'text' },
  listPerPage: perRequest(whole(1, 1000)),
  listMaxShowAll: perRequest(whole(0, 10_000)),
  paginator: perRequest({
    test: (value) =>
      isObject(value) && Object.entries(value).every(([name, each]) => PAGINATOR.get(name)?.(each)),
    wanted: 'an object with whole numbers for orphans and maxOffset and a function for count',
  }),
  listCount: oneOf('auto', 'exact', 'estimated'),
  showFullResultCount: flag,
  showFacets: oneOf('allow', 'always', 'never'),
  lookupAllowed: hook,
  dateHierarchyChoices: {
    test: (value) => value === 'calendar' || isFunction(value),
    wanted: '"calendar" or a function',
  },
  preserveFilters: flag,
  searchHelpText: perRequest(text),
};

export const ADMIN_OPTIONS: Record<keyof AdminOptions, Rule> = {
  ...SITE_DEFAULTS,
  app: text,
  name: text,
  verboseName: text,
  verboseNamePlural: text,
  rowLabel: names,
  listDisplay: perRequest(
    listOf(
      (item) => isSource(item) || (isObject(item) && item.kind === 'display' && isSource(item.source)),
      'a list of field names, functions, sql`…` and display(…)',
    ),
  ),
  listDisplayLinks: perRequest({
    test: (value) => value === null || names.test(value),
    wanted: 'null or a list of column names',
  }),
  listSelectRelated: perRequest(names),
  pageAnnotations: {
    test: (value) =>
      isObject(value) &&
      Object.values(value).every((each) => isKind(each, /^(count|exists|sum|min|max|average|sql)$/)),
    wanted: "an object such as { reviewCount: count('reviews') }",
  },
  listFilter: perRequest(
    listOf(
      (item) => isText(item) || isKind(item, /^(field|related-only|values|empty|range|custom)$/),
      'a list of field names and filters.…(…)',
    ),
  ),
  searchFields: perRequest(names),
  getSearchResults: hook,
  ordering: perRequest(names),
  sortableBy: perRequest(names),
  dateHierarchy: text,
  readonlyFields: perRequest(names),
  secretFields: names,
  revealFields: names,
  getQueryset: hook,
  hasViewPermission: hook,
  hasAddPermission: hook,
  hasChangePermission: hook,
  hasDeletePermission: hook,
};

export const CONFIG_OPTIONS: Record<keyof Config, Rule> = {
  dataSource: {
    test: (value) => isObject(value) && !(value instanceof Promise),
    wanted: 'a TypeORM DataSource or its options',
  },
  siteHeader: text,
  models: { test: Array.isArray, wanted: 'a list of defineAdmin(…) calls' },
  autoRegister: flag,
  defaults: { test: isObject, wanted: 'an object of options' },
};
