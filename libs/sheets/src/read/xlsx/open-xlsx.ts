import { t } from '@teal/i18n';
import { unreadable } from '../../limits.js';
import type { Question } from '../../question.js';
import { bodyRows } from '../body-rows.js';
import { findHeader, HEAD_ROWS, type Header, noHeader } from '../header.js';
import { firstRows, type ReadOptions, type RowBatches, type Sheet, type SheetRow } from '../sheet.js';
import { Archive } from './archive.js';
import { readNumberFormats } from './number-formats.js';
import { SharedStrings } from './shared-strings.js';
import { readWorkbook, type Worksheet } from './workbook.js';
import { type Book, xlsxRows } from './xlsx-rows.js';

const MOST_SHEETS_SEARCHED = 50;

interface Candidate extends Worksheet {
  readonly header: Header;
  readonly width: number;
}

/** The sheets whose headers have the most known headings. */
async function bestSheets(
  book: Book,
  sheets: readonly Worksheet[],
  options: ReadOptions,
): Promise<Candidate[]> {
  const wanted = sheets.filter(({ name, hidden }) =>
    options.sheet === undefined ? !hidden : name === options.sheet,
  );
  if (options.sheet !== undefined && wanted.length === 0)
    throw unreadable(
      t`The workbook has no sheet "${options.sheet}". It has: ${sheets.map(({ name }) => name).join(', ')}.`,
    );
  const candidates: Candidate[] = [];
  for (const sheet of wanted.slice(0, MOST_SHEETS_SEARCHED)) {
    const head = await firstRows(xlsxRows(book, sheet.path), HEAD_ROWS);
    const header = findHeader(head, options);
    const table = head.filter(({ number }) => header && number >= header.number);
    if (header)
      candidates.push({ ...sheet, header, width: Math.max(...table.map(({ cells }) => cells.length)) });
  }
  const most = Math.max(...candidates.map(({ header }) => header.recognised));
  return candidates.filter(({ header }) => header.recognised === most);
}

function whichSheet(candidates: readonly Candidate[]): Question[] {
  const choices = candidates.map(({ name }) => ({ value: name, label: name }));
  return choices.length > 1
    ? [{ id: 'sheet', text: t`Several sheets could hold the rows. Which is it?`, choices }]
    : [];
}

/** A workbook leaves out its blank cells, so one past a row's last is blank too. */
function padded(row: SheetRow, width: number): SheetRow {
  if (row.cells.length >= width) return row;
  return { ...row, cells: Array.from({ length: width }, (_, index) => row.cells[index] ?? null) };
}

export async function openXlsx(path: string, options: ReadOptions): Promise<Sheet> {
  const archive = await Archive.open(path);
  let strings: SharedStrings | undefined;
  const close = async (): Promise<void> => {
    await strings?.close();
    archive.close();
  };
  try {
    const { sheets, epoch, stringsPath, stylesPath } = await readWorkbook(archive);
    strings = await SharedStrings.open(archive, stringsPath);
    const book = { archive, strings, epoch, formats: await readNumberFormats(archive, stylesPath) };
    const candidates = await bestSheets(book, sheets, options);
    const [chosen] = candidates;
    if (!chosen) throw noHeader(options);
    const { header, width } = chosen;
    return {
      layout: {
        format: 'xlsx',
        sheet: chosen.name,
        sheets: sheets.map(({ name }) => name),
        epoch,
        headerRow: header.number,
      },
      headings: Array.from({ length: width }, (_, index) => header.headings[index] ?? ''),
      questions: whichSheet(candidates),
      async *rows(): RowBatches {
        for await (const rows of bodyRows(xlsxRows(book, chosen.path), header.number, width))
          yield rows.map((row) => padded(row, width));
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
