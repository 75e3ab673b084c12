import { t } from '@teal/i18n';
import { columnLetters } from '../column-letters.js';
import type { RowBatches, SheetRow } from './sheet.js';

/** The rows under a header. A value with no heading often means that a row's cells have slipped. */
export async function* bodyRows(batches: RowBatches, headerRow: number, width: number): RowBatches {
  const checked = (row: SheetRow): SheetRow => {
    if (row.cells.length <= width) return row;
    const stray = row.cells.findIndex((cell, index) => index >= width && (cell ?? '') !== '');
    const fault =
      stray < 0 ? undefined : t`It has a value in column ${columnLetters(stray)}, which has no heading.`;
    return { number: row.number, cells: row.cells.slice(0, width), fault: row.fault ?? fault };
  };
  for await (const rows of batches) yield rows.filter(({ number }) => number > headerRow).map(checked);
}
