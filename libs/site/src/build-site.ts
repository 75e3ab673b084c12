import type { AdminOptions } from '@teal/admin';
import { defaultApp } from '@teal/admin/internal';
import { Languages } from '@teal/i18n/server';
import {
  buildModels,
  type BuiltModels,
  type Catalog,
  DEFAULT_SOURCE,
  entityTables,
  type Field,
  type Model,
  readCatalog,
  type Table,
} from '@teal/model';
import type { Session } from '@teal/platform';
import type { DataPlace } from '@teal/schema';
import type { DataSource } from 'typeorm';
import { checkActions, checkSiteActions } from './checks/actions.js';
import { checkComponents } from './checks/components.js';
import { checkFields } from './checks/fields.js';
import { checkList } from './checks/list.js';
import { checkPage } from './checks/page.js';
import type { CheckedConfig } from './checks/shape.js';
import { checkSql } from './checks/sql.js';
import { findTarget } from './checks/targets.js';
import { checkWaysRoundSite } from './checks/ways-round.js';
import { defaultColumns, defaultFilters, defaultOrdering } from './defaults/list.js';
import { defaultLabelFields } from './defaults/row-label.js';
import { defaultSearch } from './defaults/search.js';
import { rolloutHelpers } from './helpers.js';
import { readLogo } from './loading/read-logo.js';
import { errorAt, type Problem } from './problems.js';
import { overridesOf, Registry } from './registry.js';
import { readRenames } from './renames/read-renames.js';
import type { Renames } from './renames/renames.js';
import { type ModelAdmin, Site, type SiteParts } from './site.js';

const DEFAULT_PAGE_SIZE = 100;

function labelFieldsOf(model: Model, options: AdminOptions): Field[] {
  return options.rowLabel?.flatMap((name) => model.fields.get(name) ?? []) ?? defaultLabelFields(model);
}

function makeAdmin(
  site: string,
  model: Model,
  optionsOf: (table: Table) => AdminOptions,
  renames: Renames,
): ModelAdmin {
  const options = optionsOf(model.table);
  const app = options.app ?? defaultApp(model.table);
  const labelFields = labelFieldsOf(model, options);
  return {
    key: `${app}.${options.name ?? model.table.name}`,
    app,
    site,
    model,
    labelFields,
    options,
    renames,
    list: {
      display: options.listDisplay ?? defaultColumns(model, labelFields),
      filter: options.listFilter ?? defaultFilters(model),
      search:
        options.searchFields ??
        defaultSearch(model, labelFields, ({ target }) => labelFieldsOf(target, optionsOf(target.table))),
      ordering: options.ordering ?? defaultOrdering(model),
      perPage: options.listPerPage ?? DEFAULT_PAGE_SIZE,
    },
  };
}

function unreadable(table: Table): Pick<Problem, 'code' | 'message'> {
  if (table.columns.size === 0)
    return { code: 'table.no-columns', message: 'It has no columns, so it is left out.' };
  return {
    code: 'table.no-privilege',
    message: `The database role may not read it, so it is left out; grant USAGE on the schema "${table.schema}" and SELECT on the table.`,
  };
}

export interface SiteSources {
  /** With this source's definitions alone. */
  readonly config: CheckedConfig;
  readonly source: string;
  readonly dataSource: DataSource | undefined;
  readonly readOnly: boolean;
  /** The configuration's. */
  readonly folder: string;
  readonly basePath: string;
  /** What an open rollout has made twice. */
  readonly duplicates?: readonly DataPlace[];
}

/** What all sites of one source are made from. */
interface Ground {
  readonly catalog: Catalog;
  readonly dataSource: DataSource | undefined;
  readonly registries: readonly Registry[];
  readonly renames: Renames;
  /** Whether a site with `autoRegister` shows a table. */
  readonly isAutomatic: (table: Table) => boolean;
}

const sourcePrefix = ({ source }: Catalog): string =>
  source === DEFAULT_SOURCE ? '' : `sources.${source}: `;

function placeModels(
  own: Registry,
  { catalog, dataSource, registries, renames, isAutomatic }: Ground,
  problems: Problem[],
): Omit<SiteParts, 'setup'> & Pick<BuiltModels, 'warnings'> {
  const { definitions } = own;
  const homeOf = (table: Table): Registry | undefined =>
    [own, ...registries].find((each) => each.has(table, isAutomatic(table)));
  const optionsOf = (table: Table): AdminOptions => (homeOf(table) ?? own).optionsOf(table);
  const { models, warnings } = buildModels(catalog, dataSource, (table) =>
    overridesOf(table, optionsOf(table), registries),
  );

  const [admins, borrowed] = [new Map<string, ModelAdmin>(), [] as ModelAdmin[]];
  for (const table of catalog.tables) {
    const [model, definition, home] = [models.get(table), definitions.get(table), homeOf(table)];
    if (home !== own) {
      if (home && model)
        borrowed.push({ ...makeAdmin(own.site.name, model, optionsOf, renames), borrowed: true });
      continue;
    }
    const path = definition?.path ?? `${sourcePrefix(catalog)}${table.schema}.${table.name}`;
    if (!model) {
      problems.push({ level: definition ? 'error' : 'warning', path, ...unreadable(table) });
      continue;
    }
    const admin = makeAdmin(own.site.name, model, optionsOf, renames);
    const rival = admins.get(admin.key)?.model.table;
    if (rival) {
      const problem = errorAt(
        path,
        'model.key',
        `${rival.schema}.${rival.name} has the key "${admin.key}" too; give one another app or name.`,
      );
      problems.push(definition || definitions.has(rival) ? problem : { ...problem, level: 'warning' });
    } else {
      admins.set(admin.key, admin);
    }
  }

  const adminOf = (target: unknown): ModelAdmin | Problem => {
    const table = findTarget(target, '', catalog, dataSource);
    if ('code' in table) return table;
    const model = models.get(table);
    return model
      ? makeAdmin(own.site.name, model, optionsOf, renames)
      : { level: 'error', path: '', ...unreadable(table) };
  };
  return { admins: [...admins.values(), ...borrowed], adminOf, warnings };
}

async function checkModels(
  session: Session,
  config: CheckedConfig,
  site: Site,
  { definitions }: Registry,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const admin of site.admins) {
    const at = definitions.get(admin.model.table)?.path;
    if (at)
      problems.push(
        ...checkFields(site, admin, at),
        ...checkList(site, admin, at),
        ...checkPage(site, admin, at),
        ...checkComponents(admin, config, at),
        ...(await checkActions(session, site.actions, admin, at)),
        ...(await checkSql(session, admin, at)),
        ...checkWaysRoundSite(site, admin, at),
      );
  }
  return problems;
}

/** Joins the configuration to one database's structure, and finds every problem between them. It gives the default site. */
export async function buildSite(
  session: Session,
  { config, source, dataSource, readOnly, folder, basePath, duplicates = [] }: SiteSources,
): Promise<{ site: Site; problems: Problem[] }> {
  const catalog = await readCatalog(session, rolloutHelpers(duplicates, dataSource), source);
  const renames = await readRenames(session);
  const [isMain, { storage, permissions, provider }] = [source === DEFAULT_SOURCE, config];
  const problems = isMain ? [...config.problems] : [];
  const registries = config.sites.map(
    (site) => new Registry(site, config.definitions, { catalog, dataSource }, problems),
  );
  const hasEntities = (dataSource?.entityMetadatas.length ?? 0) > 0;
  const mapped = entityTables(catalog, dataSource);
  const isAutomatic = (table: Table): boolean => !hasEntities || mapped.has(table);

  const languages = new Languages(config);
  const parts: SiteParts[] = [];
  for (const registry of registries) {
    const { site } = registry;
    if (isMain) problems.push(...checkSiteActions({ ...site.options, permissions }, site.prefix));
    const logo = isMain ? await readLogo(site, folder, problems) : undefined;
    const { warnings, ...models } = placeModels(
      registry,
      { catalog, dataSource, registries, renames, isAutomatic },
      problems,
    );
    for (const { code, subject, message } of parts.length === 0 ? warnings : [])
      problems.push({ level: 'warning', code, path: sourcePrefix(catalog) + subject, message });
    parts.push({
      ...models,
      setup: { ...site, storage, permissions, provider, languages, readOnly, basePath, logo },
    });
  }
  const main = Site.portal(parts);
  for (const registry of registries)
    problems.push(...(await checkModels(session, config, main.named(registry.site.name) ?? main, registry)));
  return { site: main, problems };
}
