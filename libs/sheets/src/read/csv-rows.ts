import { pipeline, Readable } from 'node:stream';
import { formatNumber, t } from '@teal/i18n';
import { CsvError, type Options, parse } from 'csv-parse';
import { unescapeFormula } from '../formula-escape.js';
import { checkWidth, LIMITS, rowTooLong, unreadable } from '../limits.js';
import { isBlank, type RowBatches, type SheetCell, type SheetRow } from './sheet.js';

export interface Dialect {
  readonly delimiter: string;
  /** Every field is in quotes, so `""` is the only way to leave one blank. */
  readonly quotesAll: boolean;
}

export interface RawRecord {
  readonly record: string[];
  readonly raw: string;
}

/** Far more than the columns of a file, since Excel may pad its rows with blank fields up to 16,384. */
const MOST_FIELDS = 100_000;

export function parserOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    raw: true,
    max_record_size: LIMITS.rowBytes,
    // That size leaves out the delimiters, so a row of nothing else would grow without end.
    ignore_last_delimiters: MOST_FIELDS,
  };
}

/** Which fields stood in quotes. The parser can tell too, but only by making an object for every field. */
export function quotedFields({ record, raw }: RawRecord, delimiter: string): boolean[] {
  let at = 0;
  return record.map((value) => {
    while (raw[at] !== delimiter && /\s/.test(raw[at] ?? '')) at++;
    const quoted = raw[at] === '"';
    const inner = quoted && value.includes('"') ? value.replaceAll('"', '""') : value;
    at = raw.indexOf(delimiter, at + inner.length + (quoted ? 2 : 0)) + 1;
    return quoted;
  });
}

export function cellsOf(parsed: RawRecord, { delimiter, quotesAll }: Dialect): SheetCell[] {
  const mayHoldEmptyText = !quotesAll && parsed.raw.includes('""') && parsed.record.includes('');
  const quoted = mayHoldEmptyText ? quotedFields(parsed, delimiter) : [];
  return parsed.record.map((text, index) => (text === '' && !quoted[index] ? null : unescapeFormula(text)));
}

function explain(error: unknown): unknown {
  if (!(error instanceof CsvError)) return error;
  const number = Number(error.records) + 1;
  if (error.code === 'CSV_MAX_RECORD_SIZE') return rowTooLong(number);
  return unreadable(
    t`Row ${formatNumber(number)} has a quotation mark that is not closed, or text after one that is. Inside quotes, write a quotation mark twice.`,
  );
}

export async function* csvRows(text: AsyncIterable<string>, dialect: Dialect): RowBatches {
  const parser = parse(parserOptions(dialect.delimiter));
  // A failure of either reaches the loop below.
  pipeline(Readable.from(text, { objectMode: false }), parser, () => undefined);
  let number = 0;
  try {
    for await (const first of parser as AsyncIterable<RawRecord>) {
      const rows: SheetRow[] = [];
      for (let parsed: RawRecord | null = first; parsed; parsed = parser.read() as RawRecord | null) {
        if (parsed.record.length === MOST_FIELDS) checkWidth(MOST_FIELDS);
        const row = { number: ++number, cells: cellsOf(parsed, dialect) };
        if (!isBlank(row)) rows.push(row);
      }
      yield rows;
    }
  } catch (error) {
    throw explain(error);
  }
}
