import type { DataReader, StoredValues } from './data.js';
import type { Endpoint, Guarded } from './endpoint.js';
import type { AdminRequest } from './request.js';
import type { AppSlot, ModelSlot, SlotName } from './slots.js';

/**
 * A file of the project: a path from the configuration's folder, or a `file:` URL. For a component, `#Name` picks
 * another export than the default.
 * @example './admin/stars.tsx#StarsCell'
 * @example new URL('./stars.tsx', import.meta.url)
 */
export type ProjectFile = string | { readonly href: string };

export interface Media {
  /**
   * Stylesheets, which apply only while one of the pages is open.
   * @example css: ['./admin/orders.css']
   */
  readonly css?: readonly ProjectFile[];
  /**
   * Modules, each run once. A default export is called whenever one of the pages opens.
   * @example js: ['./admin/scanner.ts']
   */
  readonly js?: readonly ProjectFile[];
}

export type ViewName = 'index' | 'appIndex' | 'list' | 'add' | 'change' | 'delete' | 'history';

export interface ViewRequest extends AdminRequest {
  readonly view: ViewName;
  /** Absent on the index page. */
  readonly app?: string;
  /** The model's key, on its pages. */
  readonly model?: string;
  /** On a row's pages, if the row exists and the person may view it. */
  readonly row?: StoredValues;
  readonly data: DataReader;
}

/** What a site, an app and a model can each add to their pages. */
export interface ViewOptions<Slot extends SlotName> {
  /**
   * Components that wrap or replace a block or a page. A model's wins over its app's, and that over the site's.
   * @example slots: { formTools: './admin/print-button.tsx' }
   */
  readonly slots?: Readonly<Partial<Record<Slot, ProjectFile>>>;
  /**
   * Further CSS and scripts. Those of the site, the app and the model add up.
   * @example media: { css: ['./admin/orders.css'] }
   */
  readonly media?: Media;
  /**
   * JSON for the components of a page, which get it as `context`. The site's, the app's and the model's are merged.
   * @example extraContext: ({ view }) => (view === 'change' ? { tiles: process.env.TILE_URL } : {})
   */
  readonly extraContext?: (request: ViewRequest) => object | undefined | Promise<object | undefined>;
}

export type AppOverrides = ViewOptions<AppSlot>;

export interface Card extends Guarded {
  /**
   * Its heading.
   * @example title: 'Low stock'
   */
  readonly title: string;
  /**
   * What it shows.
   * @example component: './admin/low-stock.tsx'
   */
  readonly component: ProjectFile;
}

export interface CustomPage extends Card {
  /**
   * Where it is linked from. `row` is for a model's page: each row links to it, with its id. Default: `menu`.
   * @example link: 'row'
   */
  readonly link?: 'menu' | 'row' | 'none';
}

/** What a site and a model can each have of their own. A name has letters, digits, `-` and `_`. */
export interface Additions {
  /**
   * Cards on the index page, by name. A model's are on its app's page too.
   * @example cards: { stock: { title: 'Low stock', component: './admin/low-stock.tsx' } }
   */
  readonly cards?: Readonly<Record<string, Card>>;
  /**
   * Pages at `/pages/NAME`, or for a model at `/models/KEY/pages/NAME`.
   * @example pages: { restock: { title: 'Restock', component: './admin/restock.tsx', permissions: ['change'] } }
   */
  readonly pages?: Readonly<Record<string, CustomPage>>;
  /**
   * Routes of the HTTP API, at `endpoints/NAME` under the site or the model.
   * @example endpoints: { drafts: endpoint.get({ handle: ({ data }) => data.count(Book, { status__exact: 'draft' }) }) }
   */
  readonly endpoints?: Readonly<Record<string, Endpoint>>;
}

export interface ModelComponents extends ViewOptions<ModelSlot>, Additions {
  /**
   * Components for the list's cells, by column.
   * @example cells: { rating: './admin/stars.tsx#StarsCell' }
   */
  readonly cells?: Readonly<Record<string, ProjectFile>>;
  /**
   * Components for the inputs, by field: in the model's form, in its list, and where it is an inline.
   * @example widgets: { rating: './admin/stars.tsx#StarsWidget' }
   */
  readonly widgets?: Readonly<Record<string, ProjectFile>>;
  /**
   * Components for what a filter's button opens, by the filter's path or name.
   * @example filterWidgets: { price: './admin/price-bands.tsx' }
   */
  readonly filterWidgets?: Readonly<Record<string, ProjectFile>>;
}

export interface SiteComponents extends ViewOptions<SlotName>, Additions {
  /**
   * Slots, media and context for all the models of an app, by its name.
   * @example appOverrides: { sales: { slots: { listTools: './admin/sales-help.tsx' } } }
   */
  readonly appOverrides?: Readonly<Record<string, AppOverrides>>;
}
