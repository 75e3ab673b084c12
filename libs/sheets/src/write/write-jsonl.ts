import { type ColumnKind, fitsDouble, type Table } from './table.js';

function json(kind: ColumnKind, text: string | null): string {
  if (text === null) return 'null';
  // Most readers of JSON turn a number into a double, so a longer one is safe only as a string.
  return kind === 'boolean' || kind === 'json' || fitsDouble(kind, text) ? text : JSON.stringify(text);
}

export async function* writeJsonl({ columns, batches }: Table): AsyncGenerator<Buffer> {
  const members = columns.map(({ heading, kind }) => ({ key: `${JSON.stringify(heading)}:`, kind }));
  for await (const rows of batches) {
    const lines = rows.map(
      (row) => `{${members.map(({ key, kind }, index) => key + json(kind, row[index] ?? null)).join(',')}}\n`,
    );
    yield Buffer.from(lines.join(''));
  }
}
