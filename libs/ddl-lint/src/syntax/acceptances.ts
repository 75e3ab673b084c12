import { FINDING_KINDS, type FindingKind } from '../finding.js';
import { parseComments, type Statement } from './parse.js';

/** A comment of the form `-- teal-accept blocks, tightens: the reason`. */
export interface Acceptance {
  readonly line: number;
  /** The statement that it stands in, after on the same line, or else before. */
  readonly statement: Statement | undefined;
  /** Empty when the comment is malformed. */
  readonly kinds: readonly FindingKind[];
  readonly reason: string;
}

const isKind = (word: string): word is FindingKind => FINDING_KINDS.some((kind) => kind === word);

export function readAcceptances(sql: string, statements: readonly Statement[]): Acceptance[] {
  if (!sql.includes('teal-accept')) return [];
  return parseComments(sql).flatMap(({ text, line }) => {
    const body = text.replace(/^--|^\/\*|\*\/$/g, '').trim();
    const [, list, said = ''] = /^teal-accept\b([^:]*)(?::(.*))?$/s.exec(body) ?? [];
    if (list === undefined) return [];
    const named = list.split(/[\s,]+/).filter(Boolean);
    const reason = said.trim();
    const kinds = reason !== '' && named.every(isKind) ? named : [];
    const statement =
      statements.findLast((each) => each.line <= line && line <= each.lastLine) ??
      statements.find((each) => each.line > line);
    return [{ line, statement, kinds, reason }];
  });
}
