// Finds and replaces column names in fragments of SQL. A fragment may be an expression, the tail of an index's
// definition or a function's body in any language, so it is scanned, not parsed.

const TOKEN =
  /--.*|\/\*[^]*?\*\/|[eE]'(?:[^'\\]|\\[^]|'')*'|'(?:[^']|'')*'|"(?:[^"]|"")*"|(\$\w*\$)[^]*?\1|[\p{L}_][\p{L}\p{N}_$]*|\d[\w.]*|::|\S/gu;

/** Words that can name a column only in quotes. */
const RESERVED = new Set(
  `all and any array as asc case cast check collate current_date current_time current_timestamp current_user default
  desc distinct else end false from group in is ilike like limit not null on or order select similar table then to true
  unique user using when where with`.split(/\s+/),
);

interface Token {
  readonly text: string;
  readonly start: number;
  /** What an identifier names. */
  readonly name: string | undefined;
}

function scan(sql: string): Token[] {
  return [...sql.matchAll(TOKEN)]
    .filter(([text]) => !text.startsWith('--') && !text.startsWith('/*'))
    .map(({ 0: text, index: start }) => {
      if (text.startsWith('"')) return { text, start, name: text.slice(1, -1).replaceAll('""', '"') };
      const word = /^[\p{L}_][^']*$/u.test(text) ? text.toLowerCase() : undefined;
      return { text: word ?? text, start, name: word && !RESERVED.has(word) ? word : undefined };
    });
}

function mayBeColumn(tokens: readonly Token[], index: number): boolean {
  const at = (offset: number): string => tokens[index + offset]?.text ?? '';
  if (['(', '.'].includes(at(1)) || at(1).startsWith("'")) return false;
  if (['::', 'as', 'collate'].includes(at(-1)) || (at(-1) === '.' && at(-3) === '::')) return false;
  if (at(-2) === 'extract' && at(-1) === '(') return false;
  return !(at(0) === 'time' && at(1) === 'zone') && !(at(-1) === 'time' && at(0) === 'zone');
}

function splice(sql: string, edits: readonly { start: number; end: number; text: string }[]): string {
  return edits.reduceRight(
    (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
    sql,
  );
}

export function columnsIn(sql: string): string[] {
  const names = scan(sql).flatMap(({ name }, index, tokens) =>
    name !== undefined && mayBeColumn(tokens, index) ? [name] : [],
  );
  return [...new Set(names)];
}

export function functionsIn(sql: string): string[] {
  return scan(sql).flatMap(({ name }, index, tokens) =>
    name !== undefined && tokens[index + 1]?.text === '(' && tokens[index - 1]?.text !== '::' ? [name] : [],
  );
}

/** `replace` gives the SQL to stand for a column, or undefined to leave it. */
export function replaceColumns(sql: string, replace: (name: string) => string | undefined): string {
  const edits = scan(sql).flatMap(({ name, start, text: old }, index, tokens) => {
    const text = name !== undefined && mayBeColumn(tokens, index) ? replace(name) : undefined;
    return text === undefined ? [] : [{ start, end: start + old.length, text }];
  });
  return splice(sql, edits);
}

/** The same for the type in `::type` and `::schema.type`. */
export function replaceCasts(sql: string, replace: (name: string) => string | undefined): string {
  const edits = scan(sql).flatMap(({ text: cast, start }, index, tokens) => {
    const type = tokens[index + (tokens[index + 2]?.text === '.' ? 3 : 1)];
    const text = cast === '::' && type?.name !== undefined ? replace(type.name) : undefined;
    return type && text !== undefined ? [{ start: start + 2, end: type.start + type.text.length, text }] : [];
  });
  return splice(sql, edits);
}

/** The same for expressions that differ only in spacing, case and needless quotes. */
export function expressionKey(sql: string): string {
  return JSON.stringify(scan(sql).map(({ name, text }) => name ?? text));
}

/** Whether the name occurs as a whole word, even in a string, where it may be SQL that is built at run time. */
export function mentions(sql: string, name: string): boolean {
  const escaped = name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return new RegExp(`(?<![\\p{L}\\p{N}_])${escaped}(?![\\p{L}\\p{N}_])`, 'iu').test(sql);
}
