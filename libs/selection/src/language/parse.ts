import { t } from '@teal/i18n';
import { QueryError, type Token } from './tokens.js';

const MOST_DEPTH = 20;
const MOST_COMPARISONS = 100;

export type Query =
  | { readonly kind: 'and' | 'or'; readonly of: readonly Query[] }
  | { readonly kind: 'not'; readonly of: Query }
  | {
      readonly kind: 'compare';
      readonly path: Token;
      readonly lookup: Token;
      readonly values: readonly Token[];
    };

/** What the grammar wanted where it stopped. Completion offers that. */
export type Wanted =
  | { readonly kind: 'field' | 'connective' }
  | { readonly kind: 'operator' | 'value'; readonly path: string }
  | { readonly kind: 'words'; readonly words: readonly string[] };

export class SyntaxMistake extends QueryError {
  constructor(
    message: string,
    readonly token: Token,
    readonly wanted: Wanted,
  ) {
    super(message, token);
  }
}

const SIGNS = new Map([
  ['=', 'exact'],
  ['==', 'exact'],
  ['!=', 'exact'],
  ['<>', 'exact'],
  ['~', 'icontains'],
  ['!~', 'icontains'],
  ['<', 'lt'],
  ['<=', 'lte'],
  ['>', 'gt'],
  ['>=', 'gte'],
]);

/**
 * query      = all { "or" all }
 * all        = one { "and" one }
 * one        = "not" one | "(" query ")" | path comparison
 * comparison = sign value | "is" ["not"] ("null" | "empty") | ["not"] lookup (value | "(" value { "," value } ")")
 */
class Parser {
  private at = 0;
  private comparisons = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Query {
    const query = this.query(0);
    if (this.next.kind !== 'end') this.fail(t`Expected "and" or "or".`, { kind: 'connective' });
    return query;
  }

  private get next(): Token {
    return this.tokens[this.at] ?? { kind: 'end', text: '', from: 0, to: 0 };
  }

  private take(): Token {
    const token = this.next;
    if (token.open) throw new QueryError(t`This quote is never closed.`, token);
    this.at++;
    return token;
  }

  private sees(text: string): boolean {
    return (this.next.kind === 'word' || this.next.kind === 'sign') && this.next.text.toLowerCase() === text;
  }

  private accept(text: string): boolean {
    return this.sees(text) && Boolean(this.take());
  }

  private fail(message: string, wanted: Wanted): never {
    throw new SyntaxMistake(message, this.next, wanted);
  }

  private query(depth: number): Query {
    return this.series('or', () => this.series('and', () => this.one(depth)));
  }

  private series(kind: 'and' | 'or', item: () => Query): Query {
    const first = item();
    const of = [first];
    while (this.accept(kind)) of.push(item());
    return of.length === 1 ? first : { kind, of };
  }

  private one(depth: number): Query {
    if (depth > MOST_DEPTH)
      throw new QueryError(t`A query nests at most ${MOST_DEPTH} levels deep.`, this.next);
    if (this.accept('not')) return { kind: 'not', of: this.one(depth + 1) };
    if (this.accept('(')) {
      const inner = this.query(depth + 1);
      return this.accept(')')
        ? inner
        : this.fail(t`Expected "and", "or" or ")".`, { kind: 'words', words: ['and', 'or', ')'] });
    }
    if (this.next.kind !== 'name' && (this.next.kind !== 'word' || this.sees('and') || this.sees('or')))
      this.fail(t`Expected a field.`, { kind: 'field' });
    if (++this.comparisons > MOST_COMPARISONS)
      throw new QueryError(t`A query has at most ${MOST_COMPARISONS} comparisons.`, this.next);
    return this.comparison(this.take());
  }

  private comparison(path: Token): Query {
    const made = (negated: boolean, lookup: Token, values: readonly Token[]): Query => {
      const query = { kind: 'compare', path, lookup, values } as const;
      return negated ? { kind: 'not', of: query } : query;
    };
    const absent = (negated: boolean, word: Token): Query =>
      made(false, { ...word, text: `is${word.text.toLowerCase()}` }, [{ ...word, text: String(!negated) }]);

    const lookup = this.next.kind === 'sign' ? SIGNS.get(this.next.text) : undefined;
    if (lookup) {
      const sign = this.take();
      const negated = sign.text.startsWith('!') || sign.text === '<>';
      if (lookup === 'exact' && this.sees('null')) return absent(negated, this.take());
      return made(negated, { ...sign, text: lookup }, [this.value(path)]);
    }
    if (this.accept('is')) {
      const negated = this.accept('not');
      if (this.sees('null') || this.sees('empty')) return absent(negated, this.take());
      this.fail(t`Expected "null" or "empty".`, {
        kind: 'words',
        words: ['null', 'empty', ...(negated ? [] : ['not null', 'not empty'])],
      });
    }
    const negated = this.accept('not');
    if (this.next.kind !== 'word')
      this.fail(t`Expected an operator, such as =, <, ~, in or "is null".`, {
        kind: 'operator',
        path: path.text,
      });
    const word = this.take();
    return made(
      negated,
      { ...word, text: word.text.toLowerCase() },
      this.accept('(') ? this.list(path) : [this.value(path)],
    );
  }

  private list(path: Token): Token[] {
    const values = [this.value(path)];
    while (this.accept(',')) values.push(this.value(path));
    return this.accept(')')
      ? values
      : this.fail(t`Expected "," or ")".`, { kind: 'words', words: [',', ')'] });
  }

  private value(path: Token): Token {
    if (this.sees('null')) throw new QueryError(t`Nothing compares with null; write "is null".`, this.next);
    const isValue =
      this.next.kind === 'text' || (this.next.kind === 'word' && !this.sees('and') && !this.sees('or'));
    return isValue ? this.take() : this.fail(t`Expected a value.`, { kind: 'value', path: path.text });
  }
}

export function parseQuery(tokens: readonly Token[]): Query {
  return new Parser(tokens).whole();
}
