import type { ReactNode } from 'react';
import type { StoredValues, Value } from '../data.js';
import type { SlotName } from '../slots.js';

export interface ModelInfo {
  readonly key: string;
  readonly app: string;
  readonly label: string;
  readonly labelPlural: string;
  /** What the person may do with it. */
  readonly permissions: Readonly<Record<'view' | 'add' | 'change' | 'delete', boolean>>;
}

export type Context = Readonly<Record<string, unknown>>;

/** What every component gets. */
export interface BaseProps<Extra = Context> {
  /** What `extraContext` gave for this page. */
  readonly context: Extra;
}

interface Wrapping<Extra> extends BaseProps<Extra> {
  /** What Teal would show here. Render it to wrap it, or leave it out to replace it. */
  readonly children: ReactNode;
}

interface OnModel {
  readonly model: ModelInfo;
}

interface OnForm extends OnModel {
  /** As it was read. A new row has no id. `useField` has what is being typed. */
  readonly row: StoredValues;
}

interface OnRow extends OnModel {
  readonly id: string;
}

/** What each slot's component gets, besides `children` and `context`. */
export interface SlotData extends Record<SlotName, object> {
  appIndex: { readonly app: string };
  list: OnModel;
  listTools: OnModel;
  listSearch: OnModel;
  listFilters: OnModel;
  listDates: OnModel;
  listActions: OnModel;
  listResults: OnModel & { readonly rows: readonly StoredValues[] };
  listPagination: OnModel;
  form: OnForm;
  addForm: OnForm;
  formTools: OnForm;
  formFields: OnForm;
  formButtons: OnForm;
  inline: OnModel & { readonly name: string };
  delete: OnRow;
  deleteSelected: OnModel & { readonly count: number | undefined };
  history: OnRow;
  notFound: { readonly error: Error };
  errorPage: { readonly error: Error };
}

/**
 * The props of a slot's component.
 * @example function Tools({ row, children }: SlotProps<'formTools'>) { … }
 */
export type SlotProps<Name extends SlotName, Extra = Context> = SlotData[Name] & Wrapping<Extra>;

export interface CellProps<Extra = Context> extends Wrapping<Extra> {
  /** Its `values` are the list's columns. */
  readonly row: StoredValues;
  readonly column: string;
  readonly value: Value;
}

export interface FieldState {
  /** In the form that the HTTP API takes, but with numbers as text. Null while it is blank. */
  readonly value: Value;
  /** Takes a new value into the form, which validates and saves it as it does any other. */
  readonly onChange: (value: Value) => void;
  /** Why the last save refused it. */
  readonly error: string | undefined;
}

export interface WidgetProps<Extra = Context> extends FieldState, Wrapping<Extra> {
  readonly field: {
    readonly name: string;
    readonly label: string;
    readonly required: boolean;
    readonly nullable: boolean;
  };
  /** Spread them on the input, to tie it to the field's label, help and error. */
  readonly inputProps: {
    readonly id: string;
    readonly 'aria-label': string;
    readonly 'aria-describedby': string;
    readonly 'aria-invalid'?: boolean;
    readonly 'aria-required'?: boolean;
  };
}

/** One `PATH__LOOKUP=value` of a list's address. */
export interface FilterCondition {
  readonly lookup: string;
  readonly value: string;
}

export interface FilterProps<Extra = Context> extends Wrapping<Extra> {
  readonly path: string;
  readonly conditions: readonly FilterCondition[];
  /** Replaces the filter's conditions. */
  readonly onChange: (conditions: readonly FilterCondition[]) => void;
  readonly close: () => void;
}

export interface CardProps<Extra = Context> extends BaseProps<Extra> {
  /** The key of the model that it belongs to. */
  readonly model: string | undefined;
}

export interface PageProps {
  /** The key of the model that it belongs to. */
  readonly model: string | undefined;
  /** The row whose link led here. */
  readonly id: string | undefined;
}

/**
 * The default export of a script in `media`. What it returns is called when the page closes.
 * @example const script: PageScript = ({ page }) => console.log(page)
 */
export type PageScript = (place: {
  /** Such as `list`, `add` or `row`. */
  readonly page: string;
  readonly model: string | undefined;
  readonly id: string | undefined;
}) => void | (() => void);
