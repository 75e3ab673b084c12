import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';

const MOST_CHARACTERS = 4000;

export interface Place {
  readonly from: number;
  readonly to: number;
}

export interface Token extends Place {
  /** `word` is a keyword, a path or a bare value such as `10` or `2024-03-01`; `name` is a path in backticks. */
  readonly kind: 'word' | 'name' | 'text' | 'sign' | 'end';
  /** Without quotes and escapes. */
  readonly text: string;
  /** Its closing quote is missing. */
  readonly open?: boolean;
}

/** A mistake in a query, and where it is. */
export class QueryError extends TealError {
  constructor(
    readonly reason: string,
    { from, to }: Place,
  ) {
    super('bad-request', t`${reason} (at character ${from + 1} of the query)`, { position: { from, to } });
  }
}

const WORD = /[\p{L}\p{N}\p{M}_.:+$-]+/uy;
const SIGN = /!=|<>|<=|>=|==|!~|[=<>~(),]/y;
/** Editors and phones curl the quotes that people type. */
const CLOSERS = new Map([
  ['"', '"'],
  ["'", "'"],
  ['`', '`'],
  ['“', '”'],
  ['‘', '’'],
]);

function quoted(query: string, from: number, closer: string): Token {
  let text = '';
  let to = from + 1;
  for (; to < query.length && query[to] !== closer; to++) {
    // A backslash escapes only the quote and itself, so a regular expression can be written as it is.
    if (query[to] === '\\' && (query[to + 1] === closer || query[to + 1] === '\\')) to++;
    text += query.charAt(to);
  }
  return {
    kind: closer === '`' ? 'name' : 'text',
    text,
    from,
    to: Math.min(to + 1, query.length),
    open: to >= query.length,
  };
}

function matchAt(pattern: RegExp, query: string, from: number): string | undefined {
  pattern.lastIndex = from;
  return pattern.exec(query)?.[0];
}

/** The last token is always `end`. */
export function tokenize(query: string): Token[] {
  if (query.length > MOST_CHARACTERS)
    throw new QueryError(t`A query has at most ${MOST_CHARACTERS} characters.`, {
      from: MOST_CHARACTERS,
      to: query.length,
    });
  const tokens: Token[] = [];
  for (let from = 0; ;) {
    while (/\s/.test(query.charAt(from))) from++;
    if (from >= query.length) return [...tokens, { kind: 'end', text: '', from, to: from }];
    const closer = CLOSERS.get(query.charAt(from));
    const word = matchAt(WORD, query, from);
    const text = word ?? matchAt(SIGN, query, from);
    if (!closer && text === undefined)
      throw new QueryError(t`This sign has no meaning here; put text in quotes.`, { from, to: from + 1 });
    const token: Token = closer
      ? quoted(query, from, closer)
      : { kind: word ? 'word' : 'sign', text: text ?? '', from, to: from + (text?.length ?? 1) };
    tokens.push(token);
    from = token.to;
  }
}

export function quoteText(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** A path as the language needs it written. */
export function quoteField(path: string): string {
  const bare = matchAt(WORD, path, 0) === path && !/^(not|and|or)$/i.test(path);
  return bare ? path : `\`${path.replace(/[`\\]/g, '\\$&')}\``;
}
