import type { ListColumn } from './display.js';
import type { Choice, ExtraField, ExtraValues, FieldOptions } from './field-options.js';
import type { Markup } from './html.js';
import type { Inline } from './inlines.js';
import type { FieldName } from './paths.js';
import type { PerRequest, RowRequest } from './request.js';
import type { RowFilter } from './row-filter.js';
import type { WriteRequest } from './transaction.js';
import type { Validator } from './validation.js';

/** `row` is the row as it is stored, and absent for a new one. In an inline, so is `parent`. */
export interface FormRequest<Row, Parent = unknown> extends RowRequest<Row> {
  readonly parent?: Parent;
}

/** The model's own fields can be edited. Anything else that a list column can be is shown read-only. */
export type FormEntry<Row, Named extends string = never> = ListColumn<Row, Named>;

/** A list inside the list puts its fields on one line. */
export type FormLines<Row, Named extends string = never> = readonly (
  FormEntry<Row, Named> | readonly FormEntry<Row, Named>[]
)[];

export interface Fieldset<Row, Named extends string = never> {
  readonly title?: string;
  readonly description?: string | Markup;
  readonly fields: FormLines<Row, Named>;
  /** `collapse` starts it closed, and `wide` gives it the page's whole width. Others become CSS classes. */
  readonly classes?: readonly string[];
}

/** A row on its way to the database. */
export interface Submitted<Row, Parent, Extra extends string> extends WriteRequest {
  /** With its new values. */
  readonly row: Row;
  /** As it is stored; absent for a new row. */
  readonly before?: Row;
  readonly parent?: Parent;
  /** The names of the fields that have new values. */
  readonly changed: readonly string[];
  readonly extra: ExtraValues<Extra>;
}

/** What one save does to the rows of one inline. */
export interface InlineChanges<Row> {
  readonly added: readonly Row[];
  readonly changed: readonly Row[];
  readonly deleted: readonly Row[];
}

type Async<Value> = Value | Promise<Value>;
type ValueOf<Row, Name> = Name extends keyof Row ? NonNullable<Row[Name]> : unknown;
type PerRow<Value, Row, Parent> = PerRequest<Value, FormRequest<Row, Parent>>;
type Names<Row> = readonly FieldName<Row>[];
type Narrowing<Row, Parent> = (
  request: FormRequest<Row, Parent> & { readonly field: FieldName<Row> },
) => Async<RowFilter | undefined>;

export interface FieldOverrides<Row> {
  /** By PostgreSQL's name for a type, such as `text` or `timestamptz`. */
  readonly types?: Readonly<Record<string, FieldOptions>>;
  readonly fields?: { readonly [Name in FieldName<Row>]?: FieldOptions<ValueOf<Row, Name>> };
}

/** The options that a model's own form and an inline share. */
export interface FormOptions<
  Row,
  Parent = unknown,
  Annotated extends string = never,
  Extra extends string = never,
> {
  /**
   * The form's fields, in order. No others can be sent.
   * @example fields: ['title', ['price', 'pages'], 'authors']
   */
  readonly fields?: PerRow<FormLines<Row, NoInfer<Annotated | Extra>>, Row, Parent>;

  /**
   * The form's fields in sections, in place of `fields`.
   * @example fieldsets: [{ fields: ['title'] }, { title: 'Print', classes: ['collapse'], fields: ['font'] }]
   */
  readonly fieldsets?: PerRow<readonly Fieldset<Row, NoInfer<Annotated | Extra>>[], Row, Parent>;

  /**
   * Fields to leave out of the form. They cannot be sent.
   * @example exclude: ['version']
   */
  readonly exclude?: PerRow<Names<Row>, Row, Parent>;

  /**
   * Fields that are shown but cannot be set, and computed values to show.
   * @example readonlyFields: ({ user }) => (user.superuser ? ['readingHours'] : ['price', 'readingHours'])
   */
  readonly readonlyFields?: PerRow<readonly FormEntry<Row, NoInfer<Annotated>>[], Row, Parent>;

  /**
   * Fields that are no columns. `validate` and `saveModel` get them as `extra`.
   * @example extraFields: { notify: { type: 'boolean', label: 'Tell the customer' } }
   */
  readonly extraFields?: PerRow<Readonly<Record<Extra, ExtraField>>, Row, Parent>;

  /**
   * Labels, help, widgets and rules, by type and by field. A field's own come last.
   * @example formfieldOverrides: { types: { text: { rows: 8 } }, fields: { cover: { widget: 'image' } } }
   */
  readonly formfieldOverrides?: PerRow<FieldOverrides<Row>, Row, Parent>;

  /**
   * Relations that are picked by searching. This is the default; naming one makes sure that its target has a search.
   * @example autocompleteFields: ['customer']
   */
  readonly autocompleteFields?: PerRow<Names<Row>, Row, Parent>;

  /**
   * Relations that are entered by key, or looked up in their target's full list.
   * @example rawIdFields: ['book']
   */
  readonly rawIdFields?: PerRow<Names<Row>, Row, Parent>;

  /**
   * Many-to-many fields with the available and the chosen rows side by side.
   * @example filterHorizontal: ['authors']
   */
  readonly filterHorizontal?: PerRow<Names<Row>, Row, Parent>;

  /**
   * Many-to-many fields with the available rows above the chosen ones.
   * @example filterVertical: ['authors']
   */
  readonly filterVertical?: PerRow<Names<Row>, Row, Parent>;

  /**
   * Choices and foreign keys as radio buttons.
   * @example radioFields: { status: 'horizontal' }
   */
  readonly radioFields?: PerRow<
    { readonly [Name in FieldName<Row>]?: 'horizontal' | 'vertical' },
    Row,
    Parent
  >;

  /**
   * Text fields that follow others as a slug, until they are typed in or saved.
   * @example prepopulatedFields: { slug: ['title'] }
   */
  readonly prepopulatedFields?: PerRow<{ readonly [Name in FieldName<Row>]?: Names<Row> }, Row, Parent>;

  /**
   * Narrows the rows that a foreign key may be set to. `undefined` leaves a field alone.
   * @example formfieldForForeignKey: ({ field }) => (field === 'book' ? { inStock__exact: true } : undefined)
   */
  readonly formfieldForForeignKey?: Narrowing<Row, Parent>;

  /**
   * Narrows the rows that a many-to-many field may gain.
   * @example formfieldForManyToMany: () => ({ email__isnull: false })
   */
  readonly formfieldForManyToMany?: Narrowing<Row, Parent>;

  /**
   * Narrows, sorts or labels the values that a field with choices may be set to.
   * @example formfieldForChoiceField: ({ row, choices }) => (row ? choices : ['draft'])
   */
  readonly formfieldForChoiceField?: (
    request: FormRequest<Row, Parent> & {
      readonly field: FieldName<Row>;
      readonly choices: readonly string[];
    },
  ) => Async<readonly Choice[] | undefined>;

  /**
   * What a new row starts with, as the HTTP API carries values. `parameters` holds the address's, which come last.
   * @example getChangeformInitialData: ({ user }) => ({ owner: user.username })
   */
  readonly getChangeformInitialData?: (
    request: FormRequest<Row, Parent> & { readonly parameters: Readonly<Record<string, string>> },
  ) => Async<{ readonly [Name in FieldName<Row> | NoInfer<Extra>]?: unknown }>;

  /**
   * Judges the whole row. A field whose new value was refused has its stored one. A schema also sees the extra fields.
   * @example validate: ({ row }) => row.status === 'published' && !row.price && { price: 'Set a price first.' }
   */
  readonly validate?: Validator<Submitted<Row, Parent, NoInfer<Extra>>>;

  /**
   * The related rows that are edited on the same page. A model's default is all that refer to it.
   * @example inlines: [tabular(Review, { extra: 1 })]
   */
  readonly inlines?: PerRow<readonly Inline<Row>[], Row, Parent>;

  /**
   * Wraps the saving of one inline's rows, which may be changed before `save()`.
   * @example saveFormset: ({ added, user, save }) => (added.forEach((row) => (row.author = user.name)), save())
   */
  readonly saveFormset?: (
    request: WriteRequest &
      InlineChanges<Record<string, unknown>> & {
        readonly parent: Row;
        readonly inline: string;
        readonly save: () => Promise<void>;
      },
  ) => Async<unknown>;

  /**
   * Wraps the saving of the row's many-to-many fields and inlines. The row itself is already saved.
   * @example saveRelated: async ({ row, transaction, save }) => { await save(); await addUp(transaction, row); }
   */
  readonly saveRelated?: (
    request: Submitted<Row, Parent, NoInfer<Extra>> & { readonly save: () => Promise<void> },
  ) => Async<unknown>;
}
