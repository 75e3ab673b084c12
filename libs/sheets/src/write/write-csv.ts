import { type Options, stringify } from 'csv-stringify/sync';
import { escapeFormula } from '../formula-escape.js';
import { isNumber, type Table } from './table.js';

/** Quotes keep empty text apart from NULL and outer spaces in, and hold the signs that other locales split at. */
export const NEEDS_QUOTES = /^$|^\s|\s$|[",;|\t\r\n]/;

const OPTIONS: Options = { quoted_match: NEEDS_QUOTES };

export async function* writeCsv({ columns, batches }: Table, bom: boolean): AsyncGenerator<Buffer> {
  yield Buffer.from(stringify([columns.map(({ heading }) => escapeFormula(heading))], { ...OPTIONS, bom }));
  const cell = (text: string | null, index: number): string | null =>
    text === null || isNumber(columns[index]?.kind ?? 'text', text) ? text : escapeFormula(text);
  for await (const rows of batches) {
    const records = rows.map((row) => row.map(cell));
    yield Buffer.from(stringify(records, OPTIONS));
  }
}
