import { t } from '@teal/i18n';
import { unreadable } from '../limits.js';
import { cellText, type ReadOptions, type SheetRow } from './sheet.js';

/** How many rows that are not blank are searched for the header. */
export const HEAD_ROWS = 50;

export interface Header {
  readonly number: number;
  readonly headings: readonly string[];
  readonly recognised: number;
}

function asHeader({ number, cells }: SheetRow, { recognises }: ReadOptions): Header {
  const texts = Array.from(cells, (cell) => cellText(cell) ?? '');
  const headings = texts.slice(0, texts.findLastIndex((text) => text !== '') + 1);
  const recognised = new Set(headings.filter((text) => text !== '' && recognises(text))).size;
  return { number, headings, recognised };
}

const filled = ({ headings }: Header): number => headings.filter((text) => text.trim() !== '').length;

/** The row with the most known headings, or else the first that is about as wide as the table. */
export function findHeader(head: readonly SheetRow[], options: ReadOptions): Header | undefined {
  const rows = head.map((row) => asHeader(row, options));
  if (options.headerRow !== undefined) return rows.find(({ number }) => number === options.headerRow);
  const widest = Math.max(...rows.map(filled));
  const byShape = rows.find((row) => filled(row) > widest / 2);
  const most = Math.max(...rows.map(({ recognised }) => recognised));
  const byName = rows.find(({ recognised }) => recognised === most);
  // One known word further down is more likely a value than a header.
  return byName && byShape && (most > 1 || (most === 1 && byName.number <= byShape.number))
    ? byName
    : byShape;
}

export function noHeader({ headerRow }: ReadOptions): Error {
  return unreadable(
    headerRow === undefined
      ? t`The file has no rows.`
      : t`Row ${headerRow} cannot be the header: it is blank, or not among the first ${HEAD_ROWS} rows with values.`,
  );
}
