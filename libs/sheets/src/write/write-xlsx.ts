import { type PassThrough, Readable } from 'node:stream';
import { formatNumber, t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { ZipFile } from 'yazl';
import { columnLetters } from '../column-letters.js';
import { looksLikeFormula } from '../formula-escape.js';
import { XLSX_LIMITS } from '../limits.js';
import { toSerial } from '../serial-dates.js';
import { type ColumnKind, fitsDouble, type Table, type TableColumn } from './table.js';
import { fixedParts, SHEET_END, SHEET_PATH, sheetStart, STYLE, xmlText } from './xlsx-parts.js';

const WIDTHS: Partial<Record<ColumnKind, number>> = { text: 28, json: 28, timestamp: 20 };

/** Past this, a sheet needs the Zip64 records that Excel does not accept from other programs. */
const MOST_SHEET_BYTES = 2 ** 32 - 2;

const refusal = (message: string): TealError => new TealError('conflict', message);

export function checkXlsxRows(count: number): void {
  if (count > XLSX_LIMITS.rows)
    throw refusal(
      t`XLSX cannot hold this export: a sheet takes at most ${formatNumber(XLSX_LIMITS.rows)} rows. Export it as CSV or JSON Lines.`,
    );
}

function textCell(address: string, text: string, style: number | undefined): string {
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : '';
  return `<c r="${address}"${style ? ` s="${style}"` : ''} t="inlineStr"><is><t${space}>${xmlText(text)}</t></is></c>`;
}

function cell(address: string, { kind, heading }: TableColumn, text: string): string {
  if (kind === 'boolean') return `<c r="${address}" t="b"><v>${text === 'true' ? 1 : 0}</v></c>`;
  if (fitsDouble(kind, text))
    return `<c r="${address}"${kind === 'integer' ? ` s="${STYLE.integer}"` : ''}><v>${text}</v></c>`;
  if (kind === 'date' || kind === 'timestamp') {
    const serial = toSerial(text);
    if (serial !== undefined) return `<c r="${address}" s="${STYLE[kind]}"><v>${serial}</v></c>`;
  }
  if (text.length > XLSX_LIMITS.characters) {
    throw refusal(
      t`XLSX cannot hold this export: "${heading}" has ${formatNumber(text.length)} characters in cell ${address}, and a cell takes at most ${formatNumber(XLSX_LIMITS.characters)}. Export it as CSV or JSON Lines.`,
    );
  }
  return textCell(address, text, looksLikeFormula(text) || /^\d/.test(text) ? STYLE.quoted : undefined);
}

async function* sheetXml({ columns, batches }: Table): AsyncGenerator<Buffer> {
  const placed = columns.map((column, index) => ({ column, index, letters: columnLetters(index) }));
  const widths = columns.map(({ heading, kind }) =>
    Math.max(WIDTHS[kind] ?? 12, Math.min(heading.length + 2, 40)),
  );
  const headings = placed.map(({ column, letters }) =>
    textCell(`${letters}1`, column.heading, STYLE.heading),
  );
  yield Buffer.from(`${sheetStart(widths)}<row r="1">${headings.join('')}</row>`);
  let [number, bytes] = [1, 0];
  for await (const rows of batches) {
    checkXlsxRows(number - 1 + rows.length);
    let xml = '';
    for (const row of rows) {
      xml += `<row r="${++number}">`;
      for (const { column, index, letters } of placed) {
        const text = row[index] ?? null;
        if (text !== null) xml += cell(letters + number, column, text);
      }
      xml += '</row>';
    }
    const chunk = Buffer.from(xml);
    if ((bytes += chunk.length) > MOST_SHEET_BYTES)
      throw refusal(
        t`XLSX cannot hold this export: a sheet takes at most 4 GiB. Export it as CSV or JSON Lines.`,
      );
    yield chunk;
  }
  yield Buffer.from(SHEET_END);
}

/** Text stands in its cells, since a table of shared strings would have to be held until the end. */
export async function* writeXlsx(table: Table): AsyncGenerator<Buffer> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const sheet = Readable.from(sheetXml(table), { objectMode: false });
  const closed = new Promise((resolve) => sheet.once('close', resolve));
  for (const source of [sheet, zip]) source.on('error', (error: Error) => output.destroy(error));
  for (const [path, xml] of fixedParts(table.name)) zip.addBuffer(Buffer.from(xml), path);
  zip.addReadStream(sheet, SHEET_PATH, { compressionLevel: 3 });
  zip.end();
  try {
    yield* output as AsyncIterable<Buffer>;
  } finally {
    // The rows' source must be at rest before its owner closes it.
    sheet.destroy();
    await closed;
  }
}
