import { tAs } from '@teal/i18n';
import { columnOfAddress } from '../../column-letters.js';
import { checkWidth } from '../../limits.js';
import { clockOfSerial, type Epoch, fromSerial } from '../../serial-dates.js';
import { isBlank, type RowBatches, type SheetCell, type SheetRow } from '../sheet.js';
import type { Archive, XmlHandlers } from './archive.js';
import type { NumberFormat } from './number-formats.js';
import { decodeEscapes, RichText } from './rich-text.js';
import type { SharedStrings } from './shared-strings.js';

/** What all of a workbook's sheets share. */
export interface Book {
  readonly archive: Archive;
  readonly strings: SharedStrings;
  readonly formats: readonly NumberFormat[];
  readonly epoch: Epoch;
}

function numberCell(text: string, format: NumberFormat, epoch: Epoch): SheetCell {
  const value = Number(text);
  if (!Number.isFinite(value)) return { type: 'error', text };
  if (format === 'time' && value < 10_000) return { type: 'time', text: clockOfSerial(value) };
  if (typeof format === 'string') {
    const moment = fromSerial(value, epoch);
    return moment
      ? { type: 'date', text: moment }
      : { type: 'error', text: tAs('what a spreadsheet has in place of a value')`a date before March 1900` };
  }
  return { type: 'double', text: format && /^\d+$/.test(text) ? text.padStart(format, '0') : text };
}

/** Gathers rows from a sheet's XML. Shared strings are filled in afterwards, as finding them may have to wait. */
class RowGatherer implements XmlHandlers {
  readonly record = 'row';
  rows: SheetRow[] = [];
  shared: { cells: SheetCell[]; column: number; index: number }[] = [];
  private readonly inline = new RichText();
  private number = 0;
  private cells: SheetCell[] = [];
  private column = -1;
  private attributes: Readonly<Record<string, string>> = {};
  private value: string | undefined;
  private inValue = false;
  private hasFormula = false;

  constructor(private readonly book: Book) {}

  open(tag: string, attributes: Readonly<Record<string, string>>): void {
    if (tag === 'c') {
      this.column = attributes.r ? columnOfAddress(attributes.r) : this.column + 1;
      this.attributes = attributes;
      this.value = undefined;
      this.hasFormula = false;
    } else if (tag === 'v' || tag === 'is') {
      this.value = '';
      this.inValue = tag === 'v';
    } else if (tag === 'row') {
      this.number = Math.max(Number(attributes.r) || 0, this.number + 1);
      this.cells = [];
      this.column = -1;
    } else if (tag === 'f') this.hasFormula = true;
    else this.inline.open(tag);
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
    else this.inline.text(text);
  }

  close(tag: string): void {
    if (tag === 'v') this.inValue = false;
    else if (tag === 'c') this.place(this.cell());
    else if (tag === 'row') this.rows.push({ number: this.number, cells: this.cells });
    else this.inline.close(tag);
  }

  private cell(): SheetCell {
    const { value, attributes, book, cells, column } = this;
    const { t: type, s: style } = attributes;
    if (value !== undefined && type === 'inlineStr') return this.inline.take() || decodeEscapes(value);
    if (value === undefined || value === '') {
      // A formula leaves a cell blank by giving empty text.
      const uncomputed = this.hasFormula && (value === undefined || type !== 'str');
      return uncomputed
        ? {
            type: 'error',
            text: tAs('what a spreadsheet has in place of a value')`a formula that was never worked out`,
          }
        : null;
    }
    switch (type) {
      case 's':
        this.shared.push({ cells, column, index: Number(value) });
        return '';
      case 'str':
        return decodeEscapes(value);
      case 'b':
        return { type: 'boolean', text: String(value === '1' || value === 'true') };
      case 'e':
        return { type: 'error', text: value };
      case 'd':
        return value;
      default:
        return numberCell(value.trim(), book.formats[Number(style ?? 0)], book.epoch);
    }
  }

  private place(cell: SheetCell): void {
    if (cell === null || this.column < 0) return;
    checkWidth(this.column + 1);
    while (this.cells.length < this.column) this.cells.push(null);
    this.cells[this.column] = cell;
  }
}

export async function* xlsxRows(book: Book, path: string): RowBatches {
  const gatherer = new RowGatherer(book);
  const pieces = book.archive.parse(path, gatherer);
  try {
    while (!(await pieces.next()).done) {
      const [rows, shared] = [gatherer.rows.splice(0), gatherer.shared.splice(0)];
      await book.strings.readUpTo(shared.reduce((most, { index }) => Math.max(most, index), -1));
      for (const { cells, column, index } of shared)
        cells[column] = book.strings.get(index) ?? {
          type: 'error',
          text: tAs('what a spreadsheet has in place of a value')`a text that the workbook lacks`,
        };
      yield rows.filter((row) => !isBlank(row));
    }
  } finally {
    await pieces.return(undefined);
  }
}
