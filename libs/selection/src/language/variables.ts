import { t } from '@teal/i18n';
import type { Query } from './parse.js';
import { QueryError, type Token } from './tokens.js';

/** What `$user.NAME` stands for, by name. */
export type Variables = ReadonlyMap<string, readonly string[]>;

export const VARIABLE_PREFIX = '$user.';

const isVariable = ({ kind, text }: Token): boolean => kind === 'word' && text.startsWith(VARIABLE_PREFIX);

function valuesOf(token: Token, variables: Variables): Token[] {
  if (!isVariable(token)) return [token];
  const values = variables.get(token.text.slice(VARIABLE_PREFIX.length)) ?? [];
  // Leaving the comparison out, or making it false, could widen the query.
  if (values.length === 0) throw new QueryError(t`${token.text} has no value.`, token);
  // As text, so that a value is never read as a keyword or another variable.
  return values.map((text) => ({ ...token, kind: 'text', text }));
}

/** Puts each variable's values in its place. Against several values, `=` means one of them. */
export function bindVariables(query: Query, variables: Variables): Query {
  if (query.kind === 'not') return { kind: 'not', of: bindVariables(query.of, variables) };
  if (query.kind !== 'compare')
    return { ...query, of: query.of.map((each) => bindVariables(each, variables)) };
  const values = query.values.flatMap((token) => valuesOf(token, variables));
  const widens = query.lookup.text === 'exact' && values.length > query.values.length;
  return { ...query, values, lookup: widens ? { ...query.lookup, text: 'in' } : query.lookup };
}

export function hasVariables({ values }: Query & { kind: 'compare' }): boolean {
  return values.some(isVariable);
}
