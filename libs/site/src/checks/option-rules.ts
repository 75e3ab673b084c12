import type { AdminOptions, Config, SiteDefaults, SiteOptions } from '@teal/admin';
import { ACTION_BAR, ACTION_OPTIONS, SITE_ACTIONS } from './action-rules.js';
import { MODEL_COMPONENTS, SITE_COMPONENTS } from './component-rules.js';
import { declaredRights } from './declared-rights.js';
import { LANGUAGE_CONFIG } from './language-rules.js';
import { migrationOptions } from './migrations.js';
import { FORM_OPTIONS, PAGE_OPTIONS } from './form-rules.js';
import {
  flag,
  hook,
  isFunction,
  isKind,
  isObject,
  isSource,
  isText,
  isWhole,
  listOf,
  names,
  oneOf,
  perRequest,
  text,
  whole,
  type Rule,
} from './rule.js';
import { SIGN_IN_CONFIG } from './sign-in.js';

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
  saveOnTop: PAGE_OPTIONS.saveOnTop,
  saveAsContinue: PAGE_OPTIONS.saveAsContinue,
  ...ACTION_BAR,
};

export const ADMIN_OPTIONS: Record<keyof AdminOptions, Rule> = {
  ...SITE_DEFAULTS,
  ...FORM_OPTIONS,
  ...PAGE_OPTIONS,
  ...ACTION_OPTIONS,
  ...MODEL_COMPONENTS,
  source: text,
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
  secretFields: names,
  revealFields: names,
  getQueryset: hook,
  permissions: declaredRights,
  hasModulePermission: hook,
  hasViewPermission: hook,
  hasAddPermission: hook,
  hasChangePermission: hook,
  hasDeletePermission: hook,
};

export const SITE_OPTIONS: Record<keyof SiteOptions, Rule> = {
  siteHeader: text,
  siteTitle: text,
  siteUrl: {
    test: (value) => typeof value === 'string' && /^(https?:\/\/[^\s/]|\/(?![/\\]))\S*$/i.test(value),
    wanted: "an address such as 'https://shop.example', or a path such as '/'",
  },
  indexTitle: text,
  logo: text,
  enableNavSidebar: flag,
  models: { test: Array.isArray, wanted: 'a list of defineAdmin(…) calls' },
  autoRegister: flag,
  defaults: { test: isObject, wanted: 'an object of options' },
  ...SITE_ACTIONS,
  ...SITE_COMPONENTS,
  hasPermission: hook,
  getAppList: hook,
  eachContext: perRequest({ test: isObject, wanted: 'an object' }),
  signInForm: { test: isObject, wanted: "an object such as { usernameLabel: 'Staff number' }" },
};

export const CONFIG_OPTIONS: Record<keyof Config, Rule> = {
  ...SITE_OPTIONS,
  sites: { test: isObject, wanted: 'an object such as { support: defineSite({ … }) }' },
  dataSource: {
    test: (value) => isObject(value) && !(value instanceof Promise),
    wanted: 'a TypeORM DataSource or its options',
  },
  sources: { test: isObject, wanted: 'an object such as { billing: billingDataSource }' },
  modules: listOf(text.test, "a list of globs, such as ['teams/*/admin.ts']"),
  permissions: declaredRights,
  migrations: migrationOptions,
  ...SIGN_IN_CONFIG,
  ...LANGUAGE_CONFIG,
  storage: {
    test: (value) => isObject(value) && [value.save, value.open, value.remove].every(isFunction),
    wanted: 'an object with the functions save, open and remove',
  },
};
