import type { AdminSite } from './define-site.js';
import type { FileStorage } from './field-options.js';
import type { AdminOptions } from './options.js';
import type { MailOptions, SignInOptions } from './sign-in-options.js';
import type { FurtherSiteOptions, SiteOptions } from './site-options.js';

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

/** One language's texts. One with `{n}` may have a text for each plural category. An empty one counts as missing. */
export type Translations = Readonly<
  Record<string, string | Readonly<Partial<Record<Intl.LDMLPluralRule, string>>>>
>;

export interface Config extends SiteOptions {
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
   * Further sites by name, each with its own address, models and entry rule. One named `admin` replaces the default site.
   * @example sites: { support: defineSite({ siteHeader: 'Help desk', models: [defineAdmin(Order)] }) }
   */
  readonly sites?: Readonly<Record<string, FurtherSiteOptions | AdminSite>>;
  /**
   * Where migration files are, and which app owns which entity.
   * @example migrations: { apps: { sales: { entities: [Order] } } }
   */
  readonly migrations?: MigrationOptions;

  /**
   * Rights on the whole portal, by name, each with its label. They are granted like the others, and asked for by `user.can`.
   * @example permissions: { pricing: 'Set prices' }
   */
  readonly permissions?: Readonly<Record<string, string>>;

  /**
   * The languages that people can have, of which the first is the default. Default: Teal's five, and those in `translations`.
   * @example languages: ['de', 'en']
   */
  readonly languages?: readonly string[];
  /**
   * Your labels and messages in other languages, by language and then by the text as you wrote it. Teal's own texts can be replaced too.
   * @example translations: { de: { Book: 'Buch', Books: 'Bücher' } }
   */
  readonly translations?: Readonly<Record<string, Translations>>;

  /**
   * Where uploaded files are kept. Default: in PostgreSQL, in Teal's own schema.
   * @example storage: bucketStorage('covers')
   */
  readonly storage?: FileStorage;

  /**
   * The address at which people open the portal, with its base path. Links in mail are built from it alone.
   * @example publicUrl: 'https://example.com/admin'
   */
  readonly publicUrl?: string;

  /**
   * The ways to sign in. Default: by password.
   * @example signIn: { password: false, openId: { issuer: 'https://login.example.com', clientId: 'teal' } }
   */
  readonly signIn?: SignInOptions;

  /**
   * The server that sends links to reset a password. It needs `publicUrl`.
   * @example mail: { url: 'smtps://teal:secret@mail.example.com', from: 'teal@example.com' }
   */
  readonly mail?: MailOptions;
}

/**
 * The default export of `admin.config.ts`.
 * @example export default defineConfig({ dataSource, siteHeader: 'Bookstore' })
 */
export function defineConfig(config: Config): Config {
  return config;
}
