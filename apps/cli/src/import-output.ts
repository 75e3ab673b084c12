import { once } from 'node:events';
import type { ImportedRow, ImportReport } from '@teal/contracts';
import { formatNumber } from '@teal/i18n';
import { TealError } from '@teal/platform';
import type { Question } from '@teal/sheets';
import type { Inspection } from '@teal/transfer';

/** A file's text must not steer the terminal. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** What was decided about the file that its sender might not expect. */
export function describeInspection({ layout, columns, mode, key }: Inspection): string[] {
  const { encoding = 'utf-8', headerRow = 1, sheet, sheets = [] } = layout;
  const lines = [
    !encoding.startsWith('utf') && `Reading it as ${encoding}; --encoding names another.`,
    sheets.length > 1 && `Reading the sheet "${sheet}"; --sheet names another.`,
    headerRow > 1 && `Taking row ${headerRow} as the header; --header-row names another.`,
    ...columns.map(({ name, target, note, examples }) => {
      if (note === null || (target === null && examples.length === 0)) return false;
      return target === null ? `Leaving out "${name}". ${note}` : `"${name}": ${note}`;
    }),
    key.length > 0 &&
      `Updating rows by ${key.join(' and ')}${mode === 'update' ? '' : ', and adding the others'}.`,
  ];
  return lines.flatMap((line) => (line ? printable(line) : []));
}

const shellWord = (text: string): string =>
  /^[\w:=./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** Lists each question with the flag that answers it. */
export function questionsError(questions: readonly Question[]): TealError {
  const lines = questions.flatMap(({ id, text, choices }) => {
    const [topic = id] = id.split(':');
    if (topic === 'zone') return [text, '  --tz UTC, or a name such as Europe/Berlin'];
    const isAlone = questions.filter((other) => other.id.startsWith(`${topic}:`)).length <= 1;
    const flag = (value: string): string =>
      isAlone ? `--${topic} ${shellWord(value)}` : `--answer ${shellWord(`${id}=${value}`)}`;
    return [text, ...choices.map(({ value, label }) => `  ${flag(value)}: ${label}`)];
  });
  return new TealError(
    'conflict',
    [...lines, 'The file is ambiguous, so nothing was imported.'].map(printable).join('\n'),
  );
}

function rowLine(
  { number, outcome, label, cells, changes, errors }: ImportedRow,
  { columns, dryRun }: ImportReport,
): string {
  if (outcome === 'unchanged') return '';
  const shown = (value: unknown): string => JSON.stringify(value);
  const valueIn = (column: string): string | null => cells[columns.indexOf(column)] ?? null;
  const details = {
    added: () =>
      cells.flatMap((cell, place) => (cell === null ? [] : `${columns[place]} ${shown(cell)}`)).join(', '),
    changed: () =>
      changes
        .map((each) => (each.secret ? each.label : `${each.label} ${shown(each.from)} → ${shown(each.to)}`))
        .join(', '),
    refused: () =>
      errors
        .map(({ column, message }) =>
          column === null
            ? message
            : `${column}${valueIn(column) === null ? '' : ` ${shown(valueIn(column))}`}: ${message}`,
        )
        .join(' '),
  }[outcome]();
  const row = `Row ${number}${label === null ? '' : ` (${label})`}`;
  return `${printable(`${row} ${dryRun ? 'would be' : 'was'} ${outcome}: ${details}`)}\n`;
}

function summary({ dryRun, counts: { added, changed, unchanged, refused } }: ImportReport): string {
  const counts = `${formatNumber(added)} added, ${formatNumber(changed)} changed, ${formatNumber(unchanged)} unchanged, ${formatNumber(refused)} refused.`;
  return dryRun ? `Dry run: ${counts} Nothing was saved.` : counts;
}

async function print(text: string, stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  if (!stream.write(text)) await once(stream, 'drain');
}

/** Prints a page at a time, as a report can be as long as its file. */
export async function printReport(
  pageAfter: (number: number) => Promise<ImportReport>,
  json: boolean,
): Promise<void> {
  const first = await pageAfter(0);
  const { dryRun, counts, columns } = first;
  if (json) await print(`${JSON.stringify({ dryRun, counts, columns }).slice(0, -1)},"rows":[`);
  for (
    let page: ImportReport | undefined = first;
    page;
    page = page.next === null ? undefined : await pageAfter(page.next)
  ) {
    const { rows, next } = page;
    const lines = rows.map((row) => (json ? `\n${JSON.stringify(row)}` : rowLine(row, first)));
    if (json) await print(lines.join(',') + (next === null ? '' : ','));
    // A dry run's rows are its result, and an import's are its errors.
    else await print(lines.join(''), dryRun ? process.stdout : process.stderr);
  }
  await print(json ? ']}\n' : `${summary(first)}\n`);
}
