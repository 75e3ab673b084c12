import type { Annotation } from './annotations.js';
import type { ListColumn } from './display.js';
import type { ListFilter } from './filters.js';
import type { FieldPath } from './paths.js';
import type { AdminRequest, PerRequest } from './request.js';
import type { RowFilter } from './row-filter.js';
import type { Sql } from './sql.js';

export interface CountResult {
  readonly value: number | null;
  readonly exact: boolean;
}

export interface Paginator {
  /** A last page with no more than this many rows joins the page before it. Default: 0. */
  readonly orphans?: number;
  /** How many rows in the page numbers reach. Default: 10,000. */
  readonly maxOffset?: number;
  /** Replaces Teal's count. `undefined` leaves it to Teal. */
  readonly count?: (
    request: AdminRequest & { readonly filtered: boolean },
  ) => CountResult | undefined | Promise<CountResult | undefined>;
}

/** A year, a month of a year, or a day. With nothing set, all time. */
export interface Period {
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
}

export interface ListOptions<Row, Annotated extends string = never> {
  /**
   * The list's columns.
   * @example listDisplay: ['title', 'publisher.name', display((book) => book.pages > 500, { description: 'Long' })]
   */
  readonly listDisplay?: PerRequest<readonly ListColumn<Row, NoInfer<Annotated>>[]>;
  /**
   * The names of the columns that open the row, or `null` for none. Default: the one with the row's label.
   * @example listDisplayLinks: ['title', 'isbn']
   */
  readonly listDisplayLinks?: PerRequest<readonly string[] | null>;
  /**
   * The relations that function columns read. Each costs a query or two for the page, none for a row.
   * @example listSelectRelated: ['authors', 'publisher']
   */
  readonly listSelectRelated?: PerRequest<readonly FieldPath<Row>[]>;
  /**
   * Figures that are worked out for the page's rows alone, and so cannot be sorted by. Name them in `listDisplay`.
   * @example pageAnnotations: { reviewCount: count('reviews') }
   */
  readonly pageAnnotations?: { readonly [Name in Annotated]: Annotation<FieldPath<Row>> | Sql };
  /**
   * What a list shows for NULL, empty text and an empty array. By default each has a mark of its own.
   * @example emptyValueDisplay: 'unknown'
   */
  readonly emptyValueDisplay?: string;
  /**
   * The list's order until someone sorts it. `-` means descending.
   * @example ordering: ['-createdAt', 'title']
   */
  readonly ordering?: PerRequest<readonly `${'' | '-'}${FieldPath<Row>}`[]>;
  /**
   * The names of the only columns that people may sort by.
   * @example sortableBy: ['title', 'createdAt']
   */
  readonly sortableBy?: PerRequest<readonly string[]>;
  /**
   * Rows on a page, from 1 to 1,000. Default: 100.
   * @example listPerPage: 50
   */
  readonly listPerPage?: PerRequest<number>;
  /**
   * "Show all" is offered up to this many rows, at most 10,000. Default: 200.
   * @example listMaxShowAll: 500
   */
  readonly listMaxShowAll?: PerRequest<number>;
  /**
   * Changes how the list is cut into pages and counted.
   * @example paginator: { orphans: 5 }
   */
  readonly paginator?: PerRequest<Paginator>;
  /**
   * `exact` counts before it shows rows, and `estimated` never counts. Default: `auto`, exact where that is cheap.
   * @example listCount: 'estimated'
   */
  readonly listCount?: 'auto' | 'exact' | 'estimated';
  /**
   * Whether a filtered list also says how many rows there are in all. Default: true.
   * @example showFullResultCount: false
   */
  readonly showFullResultCount?: boolean;
  /**
   * Where a search looks. `^` matches the start of a value, `=` all of it, and `@` its words; or end with any `__lookup`.
   * @example searchFields: ['title', '=isbn', '@description', 'authors.name']
   */
  readonly searchFields?: PerRequest<
    readonly (`${'' | '^' | '=' | '@'}${FieldPath<Row>}` | `${FieldPath<Row>}__${string}`)[]
  >;
  /**
   * A line of help at the search box.
   * @example searchHelpText: 'Title, author or the whole ISBN'
   */
  readonly searchHelpText?: PerRequest<string>;
  /**
   * The rows that a search finds. `found` stands for those that `searchFields` would.
   * @example getSearchResults: ({ term, found }) => ({ $or: [found, { subjects__has: term }] })
   */
  readonly getSearchResults?: (
    request: AdminRequest & { readonly term: string; readonly found: RowFilter },
  ) => RowFilter | Promise<RowFilter>;
  /**
   * The filters above the list.
   * @example listFilter: ['status', filters.relatedOnly('font'), filters.range('price')]
   */
  readonly listFilter?: PerRequest<readonly ListFilter<FieldPath<Row>>[]>;
  /**
   * Whether filters show how many rows each choice has. Default: `allow`, when someone asks.
   * @example showFacets: 'always'
   */
  readonly showFacets?: 'allow' | 'always' | 'never';
  /**
   * Refuses filters in the address or the query language that the access rules would allow.
   * @example lookupAllowed: ({ lookup }) => !lookup.endsWith('regex')
   */
  readonly lookupAllowed?: (
    request: AdminRequest & {
      readonly path: string;
      readonly lookup: string;
      readonly values: readonly string[];
    },
  ) => boolean | Promise<boolean>;
  /**
   * A date to step through by year, month and day, in the viewer's time zone.
   * @example dateHierarchy: 'createdAt'
   */
  readonly dateHierarchy?: FieldPath<Row>;
  /**
   * Gives the hierarchy's choices without a query: `calendar` offers them all, and a function gives the years, months or days within a period.
   * @example dateHierarchyChoices: ({ year }) => (year === undefined ? [2024, 2025] : undefined)
   */
  readonly dateHierarchyChoices?:
    | 'calendar'
    | ((
        request: AdminRequest & Period,
      ) => readonly number[] | undefined | Promise<readonly number[] | undefined>);
  /**
   * Whether coming back from a form restores the list's search, filters and page. Default: true.
   * @example preserveFilters: false
   */
  readonly preserveFilters?: boolean;
}
