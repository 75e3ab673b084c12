import { t } from '@teal/i18n';
import { checkWidth, unreadable } from '../limits.js';
import { bodyRows } from './body-rows.js';
import { findDialect, SEP_LINE } from './csv-dialect.js';
import { csvRows } from './csv-rows.js';
import { findHeader, HEAD_ROWS, noHeader } from './header.js';
import { firstRows, type ReadOptions, type RowBatches, type Sheet } from './sheet.js';
import type { TextFile } from './text-file.js';

export async function openCsv(file: TextFile, options: ReadOptions): Promise<Sheet> {
  if (options.delimiter !== undefined && !/^[^"\r\n]$/.test(options.delimiter))
    throw unreadable(t`The delimiter is one character, and not a quotation mark.`);
  const [sepLine = '', named] = SEP_LINE.exec(file.start) ?? [];
  const dialect = findDialect(file.start.slice(sepLine.length), options.delimiter ?? named, options);
  const all = (): RowBatches => csvRows(file.chunks(sepLine.length), dialect);
  const header = findHeader(await firstRows(all(), HEAD_ROWS), options);
  if (!header) throw noHeader(options);
  checkWidth(header.headings.length);
  return {
    layout: {
      format: 'csv',
      encoding: file.encoding,
      delimiter: dialect.delimiter,
      headerRow: header.number,
    },
    headings: header.headings,
    questions: file.questions,
    rows: () => bodyRows(all(), header.number, header.headings.length),
    close: () => Promise.resolve(),
  };
}
