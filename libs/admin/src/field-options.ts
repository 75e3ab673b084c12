import type { Transaction } from './transaction.js';
import type { AdminRequest } from './request.js';
import type { Validator } from './validation.js';

export type Choice = string | { readonly value: string; readonly label: string };

/** The inputs that text can have in place of its usual one. */
export type TextWidget =
  'text' | 'textarea' | 'code' | 'json' | 'password' | 'email' | 'url' | 'color' | 'file' | 'image';

export interface FieldRequest<Value> extends AdminRequest {
  /** Never null: an empty field is not validated. */
  readonly value: Value;
  readonly transaction: Transaction;
}

/** How a form treats one field. */
export interface FieldOptions<Value = unknown> {
  readonly label?: string;
  readonly help?: string;
  readonly widget?: TextWidget;
  /** `true` refuses NULL and blank text, although the column would take them. */
  readonly required?: boolean;
  readonly placeholder?: string;
  /** The height of a text area, in lines. */
  readonly rows?: number;
  /** The only values that it takes. */
  readonly choices?: readonly Choice[];
  /** Judges a new value. */
  readonly validate?: Validator<FieldRequest<Value>>;
  /** For a file: the endings that its name may have, such as `.pdf`. */
  readonly accept?: readonly string[];
  /** For a file: its greatest size. Default: 25 MiB. */
  readonly maxBytes?: number;
}

/** A field that is no column. Hooks get its value as the HTTP API carries it. */
export interface ExtraField extends Omit<FieldOptions, 'widget' | 'accept' | 'maxBytes'> {
  /** Default: `text`. */
  readonly type?: 'text' | 'integer' | 'decimal' | 'boolean' | 'date' | 'timestamp' | 'timestamptz' | 'uuid';
  readonly widget?: Exclude<TextWidget, 'file' | 'image'>;
  readonly initial?: string | number | boolean;
}

export type ExtraValues<Name extends string = string> = Readonly<
  Record<Name, string | number | boolean | null>
>;

/** Where uploaded files are kept. A key is `<uuid>/<file name>`, and is also what the column holds. */
export interface FileStorage {
  save(key: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** Undefined when there is no such file. */
  open(key: string): Promise<AsyncIterable<Uint8Array> | undefined>;
  /** Called for an upload that was never saved in a row. It may not exist. */
  remove(key: string): Promise<void>;
}
