import type { AdminDefinition } from './define-admin.js';

/** One team's part of the portal. */
export interface AdminModule {
  /**
   * The `app` of each model that does not set its own.
   * @example app: 'finance'
   */
  readonly app?: string;
  /**
   * The `source` of each model that does not set its own.
   * @example source: 'billing'
   */
  readonly source?: string;
  /**
   * The site that its models go on. Default: `admin`.
   * @example site: 'support'
   */
  readonly site?: string;
  /**
   * The team's models.
   * @example models: [defineAdmin(Invoice, { listFilter: ['status'] })]
   */
  readonly models: readonly AdminDefinition[];
}

/**
 * The default export of a file that the configuration's `modules` finds.
 * @example export default defineModule({ app: 'finance', models: [invoices, refunds] })
 */
export function defineModule(module: AdminModule): AdminModule {
  return module;
}
