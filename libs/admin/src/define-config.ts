import type { Action } from './actions.js';
import type { AdminDefinition } from './define-admin.js';
import type { FileStorage } from './field-options.js';
import type { AdminOptions, TableRow } from './options.js';
import type { PerRequest } from './request.js';

/** The options that name no field, and so can hold for every model. */
export type SiteDefaults = Pick<
  AdminOptions,
  | 'emptyValueDisplay'
  | 'listPerPage'
  | 'listMaxShowAll'
  | 'paginator'
  | 'listCount'
  | 'showFullResultCount'
  | 'showFacets'
  | 'lookupAllowed'
  | 'dateHierarchyChoices'
  | 'preserveFilters'
  | 'searchHelpText'
  | 'saveOnTop'
  | 'saveAsContinue'
  | 'actionsOnTop'
  | 'actionsOnBottom'
  | 'actionsSelectionCounter'
>;

export interface MigrationApp {
  /**
   * The entities whose tables it creates. A table stays with the app that created it.
   * @example entities: [Order, OrderLine]
   */
  readonly entities?: readonly object[];
  /**
   * Where its files are, from the configuration's folder.
   * @example folder: 'src/sales/migrations'
   */
  readonly folder?: string;
}

export interface MigrationOptions {
  /**
   * Holds a folder for each app. Default: `migrations`, beside the configuration.
   * @example folder: 'db/migrations'
   */
  readonly folder?: string;
  /**
   * Each team's own line of migrations. Entities that none lists belong to the app `main`.
   * @example apps: { sales: { entities: [Order, OrderLine] } }
   */
  readonly apps?: Readonly<Record<string, MigrationApp>>;
}

export interface Config {
  /**
   * The project's TypeORM `DataSource`, or its options. Teal always switches off `synchronize`, `dropSchema` and
   * `migrationsRun`. Without one, Teal reads the models from the database.
   * @example dataSource: AppDataSource
   */
  readonly dataSource?: object;
  /**
   * Further databases, each a TypeORM `DataSource`, its options or a URL. Grants and history know a source by its name.
   * @example sources: { billing: billingDataSource, warehouse: process.env.WAREHOUSE_URL }
   */
  readonly sources?: Readonly<Record<string, object | string | undefined>>;
  /**
   * Globs, from the configuration's folder, for files whose default export is a `defineModule`.
   * @example modules: ['src/teams/*.admin.ts']
   */
  readonly modules?: readonly string[];
  /**
   * The name at the top of every page.
   * @example siteHeader: 'Bookstore'
   */
  readonly siteHeader?: string;
  /**
   * The models that need more than the defaults.
   * @example models: [defineAdmin(Book, { listFilter: ['status'] })]
   */
  readonly models?: readonly AdminDefinition[];
  /**
   * Whether every entity (or, without entities, every table) is shown. With `false`, only `models` are.
   * @example autoRegister: false
   */
  readonly autoRegister?: boolean;
  /**
   * Where migration files are, and which app owns which entity.
   * @example migrations: { apps: { sales: { entities: [Order] } } }
   */
  readonly migrations?: MigrationOptions;
  /**
   * Options for every model that does not set its own.
   * @example defaults: { listPerPage: 50, emptyValueDisplay: '–' }
   */
  readonly defaults?: SiteDefaults;

  /**
   * Rights on the whole site, by name, each with its label. They are granted like the others, and asked for by `user.can`.
   * @example permissions: { pricing: 'Set prices' }
   */
  readonly permissions?: Readonly<Record<string, string>>;

  /**
   * Actions for every model. An update is offered on those that have its fields.
   * @example actions: [action.update('archive', { archived: true })]
   */
  readonly actions?: PerRequest<readonly Action<TableRow>[]>;

  /**
   * The names of actions to offer only on the models that name them in their own `actions`.
   * @example disabledActions: ['delete']
   */
  readonly disabledActions?: PerRequest<readonly string[]>;

  /**
   * Where uploaded files are kept. Default: in PostgreSQL, in Teal's own schema.
   * @example storage: bucketStorage('covers')
   */
  readonly storage?: FileStorage;
}

/**
 * The default export of `admin.config.ts`.
 * @example export default defineConfig({ dataSource, siteHeader: 'Bookstore' })
 */
export function defineConfig(config: Config): Config {
  return config;
}
