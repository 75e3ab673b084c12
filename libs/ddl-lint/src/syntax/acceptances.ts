import { FINDING_KINDS, type FindingKind } from '../finding.js';
import { parseComments, type Statement } from './parse.js';

/** A comment of the form `-- teal-accept blocks, tightens: the reason`. */
export interface Acceptance {
  readonly line: number;
  readonly statements: readonly Statement[];
  /** Empty when the comment is malformed. */
  readonly kinds: readonly FindingKind[];
  readonly reason: string;
}

const isKind = (word: string): word is FindingKind => FINDING_KINDS.some((kind) => kind === word);

function read(comment: string, line: number, statements: readonly Statement[]): Acceptance[] {
  const [, list, said = ''] = /^teal-accept\b([^:]*)(?::(.*))?$/s.exec(comment.trim()) ?? [];
  if (list === undefined) return [];
  const named = list.split(/[\s,]+/).filter(Boolean);
  const reason = said.trim();
  return [{ line, statements, reason, kinds: reason !== '' && named.every(isKind) ? named : [] }];
}

/** A comment belongs to the statement that it stands in or shares a line with, or else to the next. */
export function readAcceptances(
  sql: string,
  statements: readonly Statement[],
  preamble: readonly string[],
): Acceptance[] {
  const inSql = (sql.includes('teal-accept') ? parseComments(sql) : []).flatMap(({ text, line }) => {
    const statement =
      statements.findLast((each) => each.line <= line && line <= each.lastLine) ??
      statements.find((each) => each.line > line);
    return read(text.replace(/^--|^\/\*|\*\/$/g, ''), line, statement ? [statement] : []);
  });
  return [...inSql, ...preamble.flatMap((comment) => read(comment, 1, statements))];
}
