import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AdminUser, Config, FindProvider } from 'teal-admin';

/** Someone who is signed in to your app. What you leave out is looked after on their page in Teal. */
export interface HostUser {
  /**
   * Their id in your app. It alone ties them to an account, so it must never pass to someone else.
   * @example id: user.id
   */
  readonly id: string | number;
  /**
   * Names their account when it is made. Rules can trust it, so give nothing that people choose freely.
   * @example username: user.verifiedEmail
   */
  readonly username: string;
  /**
   * The name that pages show.
   * @example name: user.fullName
   */
  readonly name?: string;
  /**
   * They are in each team that lists one of these groups, for as long as you give it. Default: none.
   * @example groups: user.roles
   */
  readonly groups?: readonly string[];
  /**
   * Whether they hold every right.
   * @example superuser: user.roles.includes('owner')
   */
  readonly superuser?: boolean;
  /**
   * What `$user.NAME` stands for in a grant. They replace all of the account's.
   * @example attributes: { region: user.region }
   */
  readonly attributes?: AdminUser['attributes'];
  /**
   * Whether your app has checked a second factor. Members of a team that requires one are refused without it.
   * @example secondFactor: session.passedTotp
   */
  readonly secondFactor?: boolean;
}

/** Your app's sign-in, in place of Teal's. `Request` is what your framework gives its own routes. */
export interface HostAuth<Request = IncomingMessage> {
  /**
   * Says who is signed in, for each request; nothing means nobody.
   * @example user: ({ user }) => user && { id: user.id, username: user.email, groups: user.roles }
   */
  user(request: Request): HostUser | null | undefined | Promise<HostUser | null | undefined>;
  /**
   * Your sign-in page. `{next}` in it stands for the address to come back to.
   * @example signInUrl: '/login?returnTo={next}'
   */
  readonly signInUrl: string;
  /**
   * Where "Sign out" leads, after `signOut` has run. With neither option, the menu has no such item.
   * @example signOutUrl: '/logout'
   */
  readonly signOutUrl?: string;
  /**
   * Ends your app's session when someone signs out in Teal. It may set headers, and must not send the response.
   * @example signOut: (request) => sessions.end(request)
   */
  signOut?(request: Request, response: ServerResponse): unknown;
  /**
   * Who gets an account on their first visit. Default: `in-team`, superusers and those with a group that a team lists.
   * @example newAccounts: 'anyone'
   */
  readonly newAccounts?: 'in-team' | 'anyone' | 'nobody';
}

export interface TealOptions<Request = IncomingMessage> {
  /**
   * What `admin.config.ts` would export. A `dataSource` that your app has initialised stays open and as it is.
   * @example config: defineConfig({ dataSource, siteHeader: 'Shop' })
   */
  readonly config: Config;
  /**
   * The path on your server under which Teal answers everything. Default: `/admin`.
   * @example path: '/back-office'
   */
  readonly path?: string;
  /**
   * The database. Default: the data source's own, or else `DATABASE_URL`.
   * @example database: process.env.ADMIN_DATABASE_URL
   */
  readonly database?: string;
  /**
   * The folder from which the configuration's globs and files are found. Default: the working directory.
   * @example root: __dirname
   */
  readonly root?: string;
  /**
   * Lets your app say who is signed in. Default: people sign in to Teal itself.
   * @example auth: { user: (request) => sessions.userOf(request), signInUrl: '/login?next={next}' }
   */
  readonly auth?: HostAuth<Request>;
  /**
   * Answers the hooks' `provider(…)`. `TealModule` asks the NestJS app by default.
   * @example provider: (token) => container.resolve(token)
   */
  readonly provider?: (token: Parameters<FindProvider>[0]) => unknown;
  /**
   * Takes what Teal has to say as it starts, such as the link that creates the first user. Default: standard error, or
   * for `TealModule` the app's logger.
   * @example report: (text) => logger.info(text)
   */
  readonly report?: (text: string) => void;
}

/** What a guarded route asks of a person, beyond being signed in and staff. */
export interface Requirement {
  /**
   * `view`, `add`, `change`, `delete` or a right of your own: on `model`, or without one on the whole site.
   * @example right: 'refund'
   */
  readonly right?: string;
  /**
   * A model's key. Without `right`, they must be able to view it.
   * @example model: 'sales.order'
   */
  readonly model?: string;
  /**
   * Lets only superusers pass.
   * @example superuser: true
   */
  readonly superuser?: boolean;
}

/** Node's request, or one that wraps it, as Fastify's does. */
export type AnyRequest = IncomingMessage | { readonly raw: IncomingMessage };

/** A running Teal. Its functions may be passed on without it. */
export interface Teal {
  /**
   * Answers a request under `path`. Any other goes to `next`, or without one gets a 404.
   * @example app.use(teal.handle)
   */
  readonly handle: (request: AnyRequest, response: ServerResponse, next?: () => void) => void;
  /**
   * The person behind a request for one of your own routes. It throws a `TealRefusal` if they may not pass.
   * @example const user = await teal.authorize(request, { model: 'sales.order', right: 'view' })
   */
  readonly authorize: (request: AnyRequest, requirement?: Requirement) => Promise<AdminUser>;
  /**
   * The same as middleware. It answers a refusal itself, and puts the person in `request.tealUser`.
   * @example app.get('/reports', teal.guard({ right: 'reports' }), showReports)
   */
  readonly guard: (
    requirement?: Requirement,
  ) => (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;
  /**
   * Lets requests and batches under way finish, and closes Teal's own connections. Jobs go on at the next start.
   * @example process.once('SIGTERM', () => teal.close())
   */
  readonly close: () => Promise<void>;
}
