/**
 * What a column's texts are. A boolean is `true` or `false`; dates and timestamps are ISO 8601; `json` is JSON that
 * JSON Lines embeds as it is.
 */
export type ColumnKind = 'text' | 'integer' | 'decimal' | 'float' | 'boolean' | 'date' | 'timestamp' | 'json';

export interface TableColumn {
  readonly heading: string;
  readonly kind: ColumnKind;
}

export type TableRow = readonly (string | null)[];

/** Rows to write. They come in batches, and none is kept. */
export interface Table {
  readonly name: string;
  readonly columns: readonly TableColumn[];
  readonly batches: AsyncIterable<readonly TableRow[]>;
}

const NUMBER = /^-?(0|[1-9]\d*)(?:\.(\d+))?(e[+-]?\d+)?$/i;

/** NaN and the infinities are not. */
export function isNumber(kind: ColumnKind, text: string): boolean {
  return (kind === 'integer' || kind === 'decimal' || kind === 'float') && NUMBER.test(text);
}

/** Whether a program that keeps 15 digits of a double, as spreadsheets do, holds the number exactly. */
export function fitsDouble(kind: ColumnKind, text: string): boolean {
  if (!isNumber(kind, text)) return false;
  if (kind === 'float') return true;
  const [, whole = '', fraction = '', exponent] = NUMBER.exec(text) ?? [];
  if (exponent !== undefined || whole.length > 15 || fraction.length > 300) return false;
  return text.length <= 15 || (whole + fraction).replace(/^0+/, '').replace(/0+$/, '').length <= 15;
}
