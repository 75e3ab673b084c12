import { Readable } from 'node:stream';
import {
  type Answers,
  CellError,
  ColumnSurvey,
  type Convention,
  openSheet,
  type Question,
  readCell,
  type ReadOptions,
  ScratchFile,
  type Sheet,
  type SheetCell,
  type SheetRow,
  type ValueKind,
} from './index.js';

interface Values extends Pick<Sheet, 'layout' | 'headings'> {
  readonly questions: Question[];
  readonly numbers: number[];
  /** A row's values, or its fault. A cell's fault starts with `!`. */
  readonly rows: (string | (string | null | undefined)[])[];
}

function valueOf(cell: SheetCell, convention: Convention): string | null | undefined {
  try {
    return readCell(cell, convention);
  } catch (error) {
    if (error instanceof CellError) return `!${error.message}`;
    throw error;
  }
}

/** Reads a whole file as an import does: finds the table, surveys its columns, and reads each cell. */
export async function readValues(
  content: string | Uint8Array,
  kinds: readonly ValueKind[],
  options: Partial<ReadOptions> & { answers?: Answers } = {},
): Promise<Values> {
  const file = await ScratchFile.holding(Readable.from([Buffer.from(content)]));
  let sheet: Sheet | undefined;
  try {
    sheet = await openSheet(file.path, 'file', {
      recognises: (text) => /^(c\d+|id|name|price)$/.test(text),
      ...options,
    });
    const { layout, headings } = sheet;
    const rows: SheetRow[] = [];
    for await (const batch of sheet.rows()) rows.push(...batch);
    const settled = kinds.map((kind, index) => {
      const survey = new ColumnSurvey(headings[index] ?? '', headings[index] ?? '', kind, layout);
      for (const { cells, number } of rows) survey.see(cells[index], number);
      return survey.settle(options.answers ?? {});
    });
    return {
      layout,
      headings,
      questions: [...sheet.questions, ...settled.flatMap(({ questions }) => questions)],
      numbers: rows.map(({ number }) => number),
      rows: rows.map(
        ({ cells, fault }) => fault ?? settled.map(({ convention }, at) => valueOf(cells[at], convention)),
      ),
    };
  } finally {
    await sheet?.close();
    await file.remove();
  }
}
