import { hasSqlDetails, type Node, parseSync, scanSync } from 'libpg-query';
import { Unreadable } from '../finding.js';
import { as, each } from './nodes.js';

export interface Statement {
  readonly node: Node;
  /** Lines count from 1. */
  readonly line: number;
  readonly lastLine: number;
}

export interface Comment {
  readonly text: string;
  readonly line: number;
}

export class BadSyntax extends Unreadable {
  constructor(
    problem: string,
    readonly line: number,
  ) {
    super(
      `PostgreSQL's parser cannot read this SQL (${problem}), so none of it was judged.`,
      "Correct the syntax. psql's backslash commands and variables are not SQL.",
    );
  }
}

/** The parser gives places in bytes. */
function lineFinder(sql: string): (offset: number) => number {
  const bytes = Buffer.from(sql);
  let [at, line] = [0, 1];
  return (offset) => {
    if (offset < at) [at, line] = [0, 1];
    for (; at < offset; at++) if (bytes[at] === 0x0a) line++;
    return line;
  };
}

const sources = new WeakMap<object, string>();

/** The text that a statement was parsed from, which PL/pgSQL's parser needs. */
export const sourceOf = (statement: object): string => sources.get(statement) ?? '';

export function parseStatements(sql: string): Statement[] {
  if (sql.trim() === '') return [];
  // The parser would stop there, and pass the rest unread.
  if (sql.includes('\0')) throw new BadSyntax('it holds a NUL character; save the file as UTF-8', 1);
  const [bytes, lineAt] = [Buffer.from(sql), lineFinder(sql)];
  try {
    return (parseSync(sql).stmts ?? []).flatMap(({ stmt, stmt_location: start = 0, stmt_len: length }) => {
      const end = length ? start + length : Buffer.byteLength(sql.trimEnd());
      if (stmt) sources.set(Object.values(stmt)[0] as object, bytes.subarray(start, end).toString());
      return stmt ? [{ node: stmt, line: lineAt(start), lastLine: lineAt(end) }] : [];
    });
  } catch (error) {
    if (!hasSqlDetails(error)) throw error;
    const before = [...sql].slice(0, error.sqlDetails?.cursorPosition).join('');
    throw new BadSyntax(error.message, lineAt(Buffer.byteLength(before)));
  }
}

export function parseComments(sql: string): Comment[] {
  if (sql.trim() === '') return [];
  const lineAt = lineFinder(sql);
  return scanSync(sql)
    .tokens.filter(({ tokenName }) => tokenName.endsWith('_COMMENT'))
    .map(({ text, start }) => ({ text, line: lineAt(start) }));
}

export function parseExpression(sql: string): Node | undefined {
  const [statement] = parseStatements(`SELECT ${sql}`);
  return each(as(statement?.node, 'SelectStmt')?.targetList, 'ResTarget')[0]?.val;
}
