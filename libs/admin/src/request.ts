import type { AdminUrls } from './addresses/urls.js';

/** The person behind a request. */
export interface AdminUser {
  readonly id: string;
  readonly username: string;
  readonly name: string;
  readonly superuser: boolean;
  /**
   * What was entered on their page, and what `$user.NAME` stands for in a grant.
   * @example getQueryset: ({ user }) => ({ region__in: [user.attributes.region ?? []].flat() })
   */
  readonly attributes: Readonly<Record<string, string | readonly string[]>>;
  /** The names of their teams. */
  readonly teams: readonly string[];
  /**
   * Whether a grant gives them a right: on the whole site, or on any row of the model with this key. No hook is asked.
   * @example readonlyFields: ({ user }) => (user.can('pricing') ? [] : ['price'])
   */
  readonly can: (right: string, model?: string) => boolean;
}

/** Finds a service of the app that Teal is mounted in, by its class or by the token that it was provided under. */
export type FindProvider = <Provider>(
  token: (abstract new (...args: never) => Provider) | string | symbol,
) => Provider;

/** What every hook receives. */
export interface AdminRequest {
  readonly user: AdminUser;
  /** The name of the site that they are on. */
  readonly site: string;
  /**
   * The addresses of that site's pages, from the base path on.
   * @example responseAdd: ({ urls, row }) => urls.add(Order, { customer: row.id })
   */
  readonly urls: AdminUrls;
  /**
   * A service of the app that Teal is mounted in. It throws where there is no such app, as under `teal serve`.
   * @example run: ({ rows, provider }) => provider(Mailer).remind(rows)
   */
  readonly provider: FindProvider;
  /** The language that they read, such as `de`. */
  readonly language: string;
  /**
   * A text with values, from your `translations`, where its key has `{0}`, `{1}` and so on. A plain text needs no `t`.
   * @example validate: ({ value, t }) => value > 99 && t`${value} is too many.`
   */
  readonly t: (pieces: TemplateStringsArray, ...values: (string | number)[]) => string;
}

/** What a hook receives when it may be asked about one row. `row` is absent when it is asked about the model. */
export interface RowRequest<Row> extends AdminRequest {
  readonly row?: Row;
}

/** An option's value, or a function that gives it for each request. */
export type PerRequest<Value, Request = AdminRequest> =
  Value | ((request: Request) => Value | Promise<Value>);
