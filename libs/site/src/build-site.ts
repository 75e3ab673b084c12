import type { AdminOptions } from '@teal/admin';
import {
  buildModels,
  DEFAULT_SOURCE,
  type Field,
  type Model,
  type ModelOverrides,
  plural,
  readCatalog,
  type Table,
} from '@teal/model';
import type { Session } from '@teal/platform';
import type { DataPlace } from '@teal/schema';
import type { DataSource } from 'typeorm';
import { checkActions, checkSiteActions } from './checks/actions.js';
import { checkFields } from './checks/fields.js';
import { checkList } from './checks/list.js';
import { checkPage } from './checks/page.js';
import type { CheckedConfig } from './checks/shape.js';
import { checkSql } from './checks/sql.js';
import { findTarget, resolveTargets } from './checks/targets.js';
import { defaultColumns, defaultFilters, defaultOrdering } from './defaults/list.js';
import { defaultLabelFields } from './defaults/row-label.js';
import { defaultSearch } from './defaults/search.js';
import { rolloutHelpers } from './helpers.js';
import { errorAt, type Problem } from './problems.js';
import { type ModelAdmin, Site } from './site.js';

const DEFAULT_PAGE_SIZE = 100;

function overridesOf({
  verboseName,
  verboseNamePlural,
  secretFields,
  revealFields,
}: AdminOptions): ModelOverrides {
  return {
    label: verboseName,
    labelPlural: verboseNamePlural ?? (verboseName && plural(verboseName)),
    secretFields,
    revealFields,
  };
}

function labelFieldsOf(model: Model, options: AdminOptions): Field[] {
  return options.rowLabel?.flatMap((name) => model.fields.get(name) ?? []) ?? defaultLabelFields(model);
}

function defaultApp({ source, schema }: Table): string {
  if (source === DEFAULT_SOURCE) return schema;
  return schema === 'public' ? source : `${source}_${schema}`;
}

function makeAdmin(model: Model, optionsOf: (table: Table) => AdminOptions): ModelAdmin {
  const options = optionsOf(model.table);
  const app = options.app ?? defaultApp(model.table);
  const labelFields = labelFieldsOf(model, options);
  return {
    key: `${app}.${options.name ?? model.table.name}`,
    app,
    model,
    labelFields,
    options,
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
  /** What an open rollout has made twice. */
  readonly duplicates?: readonly DataPlace[];
}

/** Joins the configuration to one database's structure, and finds every problem between them. */
export async function buildSite(
  session: Session,
  { config, source, dataSource, readOnly, duplicates = [] }: SiteSources,
): Promise<{ site: Site; problems: Problem[] }> {
  const catalog = await readCatalog(session, rolloutHelpers(duplicates, dataSource), source);
  const problems = source === DEFAULT_SOURCE ? [...config.problems, ...checkSiteActions(config)] : [];
  const prefix = source === DEFAULT_SOURCE ? '' : `sources.${source}: `;
  const definitions = resolveTargets(config.definitions, catalog, dataSource, problems);
  const optionsOf = (table: Table): AdminOptions => ({
    ...config.defaults,
    ...definitions.get(table)?.options,
  });
  const { models, entityTables, warnings } = buildModels(catalog, dataSource, (table) =>
    overridesOf(optionsOf(table)),
  );
  problems.push(
    ...warnings.map(({ code, subject, message }): Problem => ({
      level: 'warning',
      code,
      path: prefix + subject,
      message,
    })),
  );

  const hasEntities = (dataSource?.entityMetadatas.length ?? 0) > 0;
  const automatic = (table: Table): boolean =>
    (config.autoRegister ?? true) && (!hasEntities || entityTables.has(table));
  const admins = new Map<string, ModelAdmin>();
  for (const table of catalog.tables.filter((each) => definitions.has(each) || automatic(each))) {
    const [model, definition] = [models.get(table), definitions.get(table)];
    const path = definition?.path ?? `${prefix}${table.schema}.${table.name}`;
    if (!model) {
      problems.push({ level: definition ? 'error' : 'warning', path, ...unreadable(table) });
      continue;
    }
    const admin = makeAdmin(model, optionsOf);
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
    return model ? makeAdmin(model, optionsOf) : { level: 'error', path: '', ...unreadable(table) };
  };
  const site = new Site(
    config.siteHeader ?? 'Teal',
    [...admins.values()],
    readOnly,
    adminOf,
    config.storage,
    config,
  );
  for (const admin of site.admins) {
    const at = definitions.get(admin.model.table)?.path;
    if (at)
      problems.push(
        ...checkFields(site, admin, at),
        ...checkList(site, admin, at),
        ...checkPage(site, admin, at),
        ...(await checkActions(session, config, admin, at)),
        ...(await checkSql(session, admin, at)),
      );
  }
  return { site, problems };
}
