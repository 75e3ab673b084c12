import { open } from 'node:fs/promises';
import { formatNumber, t } from '@teal/i18n';
import { formatOfName } from '../formats.js';
import { fileTooLarge, LIMITS, unreadable } from '../limits.js';
import { markedEncoding } from './encoding.js';
import { openCsv } from './open-csv.js';
import { openJsonl } from './open-jsonl.js';
import type { ReadOptions, RowBatches, Sheet } from './sheet.js';
import { openText } from './text-file.js';
import { openXlsx } from './xlsx/open-xlsx.js';

/** Files that people take for one of the formats, by their first bytes. */
const OTHER_FILES: readonly (readonly [RegExp, () => string])[] = [
  [
    /^d0cf11e0/,
    () => t`The file is an old Excel workbook (.xls), or has a password. Save it as .xlsx, without one.`,
  ],
  [/^1f8b/, () => t`The file is packed with gzip. Unpack it first.`],
  [/^255044462d/, () => t`The file is a PDF. Import CSV, XLSX or JSON Lines.`],
];

async function firstBytes(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    if ((await file.stat()).size > LIMITS.fileBytes) throw fileTooLarge();
    const { buffer, bytesRead } = await file.read(Buffer.alloc(512));
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

async function openByContent(path: string, name: string, options: ReadOptions): Promise<Sheet> {
  const bytes = await firstBytes(path);
  const hex = bytes.toString('hex');
  if (/^504b0[35]/.test(hex)) return openXlsx(path, options);
  for (const [signature, message] of OTHER_FILES) if (signature.test(hex)) throw unreadable(message());
  // eslint-disable-next-line no-control-regex -- text has next to none of these
  const controls = bytes.toString('latin1').match(/[\0-\x08\x0E-\x1A]/g)?.length ?? 0;
  if (controls > 4 + bytes.length / 20 && !markedEncoding(bytes) && options.encoding === undefined)
    throw unreadable(t`The file is not text or a workbook. Import CSV, XLSX or JSON Lines.`);
  const file = await openText(path, bytes, options.encoding);
  if (/^\s*\[\s*\{/.test(file.start))
    throw unreadable(
      t`The file is one JSON array. JSON Lines has one object on each line, as jq -c '.[]' writes it.`,
    );
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(file.start))
    throw unreadable(t`The file is HTML or XML. Open it in a spreadsheet, and save it as .xlsx or CSV.`);
  const isJson =
    /^\s*\{\s*["}]/.test(file.start) || (formatOfName(name) === 'jsonl' && /^\s*$|^\{/m.test(file.start));
  return isJson ? openJsonl(file) : openCsv(file, options);
}

/** Finds the table in a file. The content decides the format; the name only settles what that leaves open. */
export async function openSheet(path: string, name: string, options: ReadOptions): Promise<Sheet> {
  const sheet = await openByContent(path, name, options);
  return {
    ...sheet,
    async *rows(): RowBatches {
      let count = 0;
      for await (const rows of sheet.rows()) {
        if ((count += rows.length) > LIMITS.rows)
          throw unreadable(
            t`The file has more than the limit of ${formatNumber(LIMITS.rows)} rows. Split it.`,
          );
        if (rows.length > 0) yield rows;
      }
    },
  };
}
