import { parseQuery, SyntaxMistake, type Wanted } from './parse.js';
import { QueryError, tokenize } from './tokens.js';

export interface Expectation {
  readonly wanted: Wanted;
  /** What has been typed of it, and where that starts. */
  readonly typed: string;
  readonly from: number;
}

/** What may come at the end of an unfinished query. Undefined after a mistake. */
export function expectationAt(text: string): Expectation | undefined {
  let partial = { typed: '', from: text.length };
  try {
    const tokens = tokenize(text);
    const last = tokens.at(-2);
    if (last?.to === text.length && (last.kind === 'word' || last.open)) {
      tokens.splice(-2, 1);
      partial = { typed: last.text, from: last.from };
    }
    parseQuery(tokens);
    return { ...partial, wanted: { kind: 'connective' } };
  } catch (error) {
    if (error instanceof SyntaxMistake && error.token.kind === 'end')
      return { ...partial, wanted: error.wanted };
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}
