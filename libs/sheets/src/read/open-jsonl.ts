import { formatNumber, t } from '@teal/i18n';
import { isJson } from '@teal/model';
import { checkWidth, LIMITS, rowTooLong, unreadable } from '../limits.js';
import { jsonSources, jsonString } from './json-source.js';
import type { RowBatches, Sheet, SheetCell, SheetRow } from './sheet.js';
import type { TextFile } from './text-file.js';

/** The keys of this many lines are the headings. */
const HEADING_LINES = 10_000;

interface Line {
  readonly number: number;
  readonly text: string;
}

async function* linesOf(file: TextFile): AsyncGenerator<Line[]> {
  let [number, rest] = [0, ''];
  const numbered = (texts: string[]): Line[] =>
    texts.map((text) => ({ number: ++number, text: text.trim() })).filter(({ text }) => text !== '');
  for await (const chunk of file.chunks()) {
    if (rest.length > LIMITS.rowBytes) throw rowTooLong(number + 1);
    if (!/[\r\n]/.test(chunk)) {
      rest += chunk;
      continue;
    }
    // A CR at the very end may be the first half of a CRLF.
    const texts = (rest + chunk).split(/\r\n|\n|\r(?!$)/);
    rest = texts.pop() ?? '';
    yield numbered(texts);
  }
  yield numbered([rest]);
}

/** Keys and values in turn. Undefined unless the line is one JSON object. */
function membersOf(text: string): string[] | undefined {
  return text.startsWith('{') && isJson(text) ? jsonSources(text) : undefined;
}

export function cellOfJson(source: string): SheetCell {
  if (source.startsWith('"')) return jsonString(source);
  if (source === 'null') return null;
  const type = /^[[{]/.test(source) ? 'json' : /^[tf]/.test(source) ? 'boolean' : 'number';
  return { type, text: source };
}

function rowOf({ number, text }: Line, places: ReadonlyMap<string, number>): SheetRow {
  const members = membersOf(text);
  if (!members) return { number, cells: [], fault: t`It is not one valid JSON object.` };
  const cells = new Array<SheetCell>(places.size).fill(undefined);
  let fault: string | undefined;
  for (let at = 0; at < members.length; at += 2) {
    const key = jsonString(members[at] ?? '');
    const place = places.get(key);
    if (place === undefined)
      fault = t`It has the key "${key}", which the first ${formatNumber(HEADING_LINES)} lines lack.`;
    else if (cells[place] !== undefined) fault = t`It has the key "${key}" twice.`;
    else cells[place] = cellOfJson(members[at + 1] ?? '');
  }
  return { number, cells, fault };
}

export async function openJsonl(file: TextFile): Promise<Sheet> {
  const places = new Map<string, number>();
  let seen = 0;
  for await (const lines of linesOf(file)) {
    for (const { text } of lines.slice(0, HEADING_LINES - seen)) {
      const keys = membersOf(text)?.filter((_, index) => index % 2 === 0) ?? [];
      for (const key of keys.map(jsonString)) if (!places.has(key)) places.set(key, places.size);
      checkWidth(places.size);
    }
    if ((seen += lines.length) >= HEADING_LINES) break;
  }
  if (seen > 0 && places.size === 0)
    throw unreadable(t`No line of the file is a whole JSON object. JSON Lines has one object on each line.`);
  return {
    layout: { format: 'jsonl', encoding: file.encoding },
    headings: [...places.keys()],
    questions: file.questions,
    async *rows(): RowBatches {
      for await (const lines of linesOf(file)) yield lines.map((line) => rowOf(line, places));
    },
    close: () => Promise.resolve(),
  };
}
