import type { Format } from '../formats.js';
import type { Question } from '../question.js';
import type { Epoch } from '../serial-dates.js';

/** A value whose type the file states. A `double` is a spreadsheet's number, of which 15 digits are meant. */
export interface TypedCell {
  readonly type: 'number' | 'double' | 'boolean' | 'date' | 'time' | 'json' | 'error';
  readonly text: string;
}

/** A string is text, perhaps empty. Null is a blank cell. Undefined is a cell that the row does not have. */
export type SheetCell = string | TypedCell | null | undefined;

export interface SheetRow {
  /** Counted from 1, as a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly SheetCell[];
  /** Why the row cannot be read. */
  readonly fault?: string;
}

export type RowBatches = AsyncGenerator<SheetRow[]>;

export interface ReadOptions {
  /** Whether a text is a heading that the reader expects. It finds the header under a title, and the right sheet. */
  readonly recognises: (heading: string) => boolean;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly headerRow?: number;
}

/** How a file was read. */
export interface Layout {
  readonly format: Format;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly sheets?: readonly string[];
  readonly epoch?: Epoch;
  readonly headerRow?: number;
}

/** The table in a file. While there are questions, it is read by their first choices. */
export interface Sheet {
  readonly layout: Layout;
  readonly headings: readonly string[];
  readonly questions: readonly Question[];
  /** The rows under the header that are not blank, from the first on. */
  rows(): RowBatches;
  close(): Promise<void>;
}

export function cellText(cell: SheetCell): string | null {
  return typeof cell === 'string' ? cell : (cell?.text ?? null);
}

export function isBlank({ cells, fault }: SheetRow): boolean {
  return fault === undefined && cells.every((cell) => cell === null || cell === undefined);
}

export async function firstRows(batches: RowBatches, count: number): Promise<SheetRow[]> {
  const first: SheetRow[] = [];
  for await (const rows of batches) {
    for (const row of rows.slice(0, count - first.length)) first.push(row);
    if (first.length === count) break;
  }
  return first;
}
