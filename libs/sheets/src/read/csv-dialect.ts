import { parse } from 'csv-parse/sync';
import { NEEDS_QUOTES } from '../write/write-csv.js';
import { cellsOf, type Dialect, parserOptions, quotedFields, type RawRecord } from './csv-rows.js';
import { findHeader, HEAD_ROWS } from './header.js';
import { isBlank, type ReadOptions } from './sheet.js';

const DELIMITERS = [',', ';', '\t', '|'];

/** Excel's own way to name the delimiter. */
export const SEP_LINE = /^"?sep=([^\r\n"])"?[^\S\r\n]*(?=[\r\n])/i;

/** The records before the first fault: the text's end may cut one in two. */
function firstRecords(text: string, delimiter: string): RawRecord[] {
  const records: RawRecord[] = [];
  const keep = (record: unknown): null => (records.push(record as RawRecord), null);
  try {
    parse(text, { ...parserOptions(delimiter), to_line: 10 * HEAD_ROWS, on_record: keep });
  } catch {
    // Reading the file itself reports a real fault.
  }
  return records;
}

function tryDelimiter(text: string, delimiter: string, options: ReadOptions): Dialect & { scores: number[] } {
  const records = firstRecords(text, delimiter);
  const rows = records
    .map((record, index) => ({ number: index + 1, cells: cellsOf(record, { delimiter, quotesAll: true }) }))
    .filter((row) => !isBlank(row))
    .slice(0, HEAD_ROWS);
  const header = findHeader(rows, options);
  const table = rows.flatMap(({ number }) => (number >= (header?.number ?? 1) && records[number - 1]) || []);
  const width = table[0]?.record.length ?? 0;
  const even = table.filter(({ record }) => record.length === width).length / Math.max(table.length, 1);
  const quotesAll =
    (header?.headings.some((heading) => !NEEDS_QUOTES.test(heading)) ?? false) &&
    table.every((record) => quotedFields(record, delimiter).every(Boolean));
  return { delimiter, quotesAll, scores: [header?.recognised ?? 0, width > 1 ? even : 0, even, width] };
}

/** The delimiter that gives the most known headings, and then the most even rows. */
export function findDialect(text: string, stated: string | undefined, options: ReadOptions): Dialect {
  const { delimiter, quotesAll } = (stated === undefined ? DELIMITERS : [stated])
    .map((each) => tryDelimiter(text, each, options))
    .reduce((best, next) => {
      const lead = next.scores.map((score, index) => score - (best.scores[index] ?? 0)).find(Boolean);
      return (lead ?? 0) > 0 ? next : best;
    });
  return { delimiter, quotesAll };
}
