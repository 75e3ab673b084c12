import type { Format } from '../formats.js';
import type { Table } from './table.js';
import { writeCsv } from './write-csv.js';
import { writeJsonl } from './write-jsonl.js';
import { writeXlsx } from './write-xlsx.js';

export interface WriteOptions {
  readonly format: Format;
  /** Starts a CSV file with the byte-order mark that Excel needs to read it as UTF-8. */
  readonly bom?: boolean;
}

export function writeTable(table: Table, { format, bom = false }: WriteOptions): AsyncGenerator<Buffer> {
  if (format === 'csv') return writeCsv(table, bom);
  return format === 'xlsx' ? writeXlsx(table) : writeJsonl(table);
}
