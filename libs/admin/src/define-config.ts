import type { AdminDefinition } from './define-admin.js';

export interface Config {
  /**
   * The project's TypeORM `DataSource`, or its options. Teal always switches off `synchronize`, `dropSchema` and
   * `migrationsRun`. Without one, Teal reads the models from the database.
   * @example dataSource: AppDataSource
   */
  readonly dataSource?:
    | { readonly options: object }
    | { readonly type?: string; readonly [option: string]: unknown }
    | { readonly type?: string };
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
}

/**
 * The default export of `admin.config.ts`.
 * @example export default defineConfig({ dataSource, siteHeader: 'Bookstore' })
 */
export function defineConfig(config: Config): Config {
  return config;
}
