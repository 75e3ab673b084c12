import type { Action } from './actions.js';
import type { SiteComponents } from './component-options.js';
import type { AdminDefinition } from './define-admin.js';
import type { SiteDefaults } from './define-config.js';
import type { TableRow } from './options.js';
import type { AdminRequest, PerRequest } from './request.js';

/** A model in the navigation. */
export interface ListedModel {
  readonly key: string;
  /** What several of its rows are called. */
  readonly label: string;
  readonly permissions: Readonly<Record<'view' | 'add' | 'change' | 'delete', boolean>>;
}

/** A group in the navigation, which has an index page. */
export interface ListedApp {
  /** The end of its index page's address. */
  readonly name: string;
  readonly label: string;
  readonly models: readonly ListedModel[];
}

/** The words of a site's sign-in form. What the form asks for and checks is in `signIn`, for all sites. */
export interface SignInForm {
  /**
   * The heading. Default: "Sign in".
   * @example title: 'Sign in to the help desk'
   */
  readonly title?: string;
  /**
   * A paragraph above the form.
   * @example notice: 'For staff only. What you do here is recorded.'
   */
  readonly notice?: string;
  /**
   * Default: "Username".
   * @example usernameLabel: 'Staff number'
   */
  readonly usernameLabel?: string;
  /**
   * Default: "Password".
   * @example passwordLabel: 'Passphrase'
   */
  readonly passwordLabel?: string;
}

/** What each site has for itself. At the top of `defineConfig`, these are the options of the default site, `admin`. */
export interface SiteOptions extends SiteComponents {
  /**
   * The name at the top of every page.
   * @example siteHeader: 'Bookstore'
   */
  readonly siteHeader?: string;
  /**
   * The end of every page's title in the browser. Default: `siteHeader`.
   * @example siteTitle: 'Bookstore admin'
   */
  readonly siteTitle?: string;
  /**
   * Where the link "View site" leads. Without it there is no such link.
   * @example siteUrl: 'https://shop.example'
   */
  readonly siteUrl?: string;
  /**
   * The heading of the index page. Default: "Home".
   * @example indexTitle: 'Back office'
   */
  readonly indexTitle?: string;
  /**
   * An SVG, PNG, JPEG or WebP file of up to 100 kB, from the configuration's folder. It is also the tab's icon.
   * @example logo: 'assets/logo.svg'
   */
  readonly logo?: string;
  /**
   * With `false`, the navigation is behind a menu button on every screen, as it is on a phone.
   * @example enableNavSidebar: false
   */
  readonly enableNavSidebar?: boolean;
  /**
   * The models that need more than the defaults.
   * @example models: [defineAdmin(Book, { listFilter: ['status'] })]
   */
  readonly models?: readonly AdminDefinition[];
  /**
   * Whether every entity (or, without entities, every table) is shown. With `false`, only `models` are. Default: true at
   * the top of `defineConfig`, and false in `sites`.
   * @example autoRegister: false
   */
  readonly autoRegister?: boolean;
  /**
   * Options for every model that does not set its own.
   * @example defaults: { listPerPage: 50, emptyValueDisplay: '–' }
   */
  readonly defaults?: SiteDefaults;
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
   * The entry rule, asked for each request and each batch of a job, of superusers too. Default: everyone may enter.
   * @example hasPermission: ({ user }) => user.superuser || user.teams.includes('Support')
   */
  readonly hasPermission?: (request: AdminRequest) => boolean | Promise<boolean>;
  /**
   * Sorts, renames, regroups or leaves out what the navigation and the index pages list. It closes no address.
   * @example getAppList: ({ apps }) => [...apps].reverse()
   */
  readonly getAppList?: (
    request: AdminRequest & { readonly apps: readonly ListedApp[] },
  ) => readonly ListedApp[] | Promise<readonly ListedApp[]>;
  /**
   * Data for your own components, on every page of someone who has entered. It is sent to the browser as JSON.
   * @example eachContext: ({ user }) => ({ region: user.attributes.region })
   */
  readonly eachContext?: PerRequest<Readonly<Record<string, unknown>>>;
  /**
   * The words of the sign-in form.
   * @example signInForm: { usernameLabel: 'Staff number' }
   */
  readonly signInForm?: SignInForm;
}

/** The options of an entry in `sites`. */
export interface FurtherSiteOptions extends SiteOptions {
  /**
   * Its address below the portal's: a slash and one word. Default: its name. The site `admin` is at the portal's own.
   * @example path: '/help-desk'
   */
  readonly path?: string;
}
