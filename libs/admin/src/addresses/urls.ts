import type { RowOf, Target } from '../define-admin.js';
import type { FieldName, FieldPath } from '../paths.js';
import type { FilterValue } from '../row-filter.js';
import { idOfKey, type RowKey } from './row-key.js';

/** What a list's address can say. Each other key is a path and a lookup, as in `status__exact`. */
export type ListAddress<Row> = {
  /** Words to search for. */
  readonly q?: string;
  /** A condition in the query language. */
  readonly where?: string;
  /** The sort, such as `['-createdAt', 'title']`. */
  readonly o?: readonly (FieldPath<Row> | `-${FieldPath<Row>}`)[];
  readonly page?: number;
} & { readonly [Filter in `${FieldPath<Row>}__${string}`]?: FilterValue | readonly FilterValue[] };

/** What a new row's form starts with. A relation takes its target's key. */
export type InitialValues<Row> = { readonly [Name in FieldName<Row>]?: FilterValue | readonly FilterValue[] };

/** The addresses of one site's pages. A model is an entity, or its key. */
export interface AdminUrls {
  /** @example urls.index() */
  index(): string;
  /** @example urls.app('sales') */
  app(name: string): string;
  /** @example urls.list(Order, { status__in: ['paid', 'shipped'], o: ['-placedAt'] }) */
  list<Model extends Target>(model: Model, parameters?: ListAddress<RowOf<Model>>): string;
  /** @example urls.add(Order, { customer: 7 }) */
  add<Model extends Target>(model: Model, values?: InitialValues<RowOf<Model>>): string;
  /** @example urls.change('sales.order', 12) */
  change(model: Target, key: RowKey): string;
  /** @example urls.delete(OrderLine, [12, 1]) */
  delete(model: Target, key: RowKey): string;
  /** @example urls.history(Order, { rowId: entry.rowId }) */
  history(model: Target, key: RowKey): string;
  /** @example urls.import(Order) */
  import(model: Target): string;
  /** @example urls.reference(Order) */
  reference(model: Target): string;
  /** @example urls.job(id) */
  job(id: string): string;
  /** @example urls.approval(id) */
  approval(id: string): string;
  /** @example urls.person(user.id) */
  person(id: string | number): string;
  /** @example urls.signIn(urls.list(Order)) */
  signIn(next?: string): string;
  /** @example urls.signOut() */
  signOut(): string;
  /** @example urls.passwordChange() */
  passwordChange(): string;
  /**
   * Any other page of the site.
   * @example urls.page('/audit', { user: 'ann' })
   */
  page(path: `/${string}`, parameters?: Parameters): string;
  /**
   * The same for another site.
   * @example urls.on('support').index()
   */
  on(site: string): AdminUrls;
}

type Parameters = Readonly<Record<string, FilterValue | readonly FilterValue[] | undefined>>;

/** What it takes to know of a site. Its functions throw for a name that they do not know. */
export interface SitePlace {
  /** The portal's address and the site's path, with no slash at the end. */
  readonly root: string;
  keyOf(model: Target): string;
  sibling(name: string): SitePlace;
}

const textOf = (value: FilterValue): string => (value instanceof Date ? value.toISOString() : String(value));

const withCommas = (texts: readonly string[]): string => texts.join(',');

function filterList(texts: readonly string[], name: string): string {
  if (texts.length === 0 && name !== 'o')
    throw new RangeError(`"${name}" has no values, and no address can say that; give it at least one.`);
  return withCommas(texts.map((text) => text.replace(/[\\,]/g, '\\$&')));
}

function queryOf(parameters: object = {}, join: typeof filterList = withCommas): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters as Parameters)) {
    if (Array.isArray(value)) query.set(name, join(value.map(textOf), name));
    else if (value !== undefined) query.set(name, textOf(value as FilterValue));
  }
  return query.size > 0 ? `?${query.toString()}` : '';
}

/** The sign-in page goes on only to a path. */
const pathOf = (address: string): string => address.replace(/^https?:\/\/[^/]+/i, '');

export function buildUrls(place: SitePlace): AdminUrls {
  const { root } = place;
  const at = (section: string, name: string | number): string =>
    `${root}/${section}/${encodeURIComponent(name)}`;
  const list = (model: Target): string => at('models', place.keyOf(model));
  const row = (model: Target, key: RowKey): string => `${list(model)}/rows/${idOfKey(key)}`;
  const page = (path: string, parameters?: Parameters): string => root + path + queryOf(parameters);
  return {
    index: () => page('/'),
    app: (name) => at('apps', name),
    list: (model, parameters) => list(model) + queryOf(parameters, filterList),
    add: (model, values) => `${list(model)}/add${queryOf(values)}`,
    change: row,
    delete: (model, key) => `${row(model, key)}/delete`,
    history: (model, key) => `${row(model, key)}/history`,
    import: (model) => `${list(model)}/import`,
    reference: (model) => `${list(model)}/reference`,
    job: (id) => at('jobs', id),
    approval: (id) => at('approvals', id),
    person: (id) => at('people', id),
    signIn: (next) => page('/sign-in', { next: next && pathOf(next) }),
    signOut: () => page('/sign-out'),
    passwordChange: () => page('/account/password'),
    page,
    on: (name) => buildUrls(place.sibling(name)),
  };
}
