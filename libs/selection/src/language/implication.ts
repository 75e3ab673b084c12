import type { Query } from './parse.js';
import { quoteField, quoteText, type Token } from './tokens.js';

type Comparison = Query & { kind: 'compare' };

const SIGNS = new Map(Object.entries({ exact: '=', icontains: '~', lt: '<', lte: '<=', gt: '>', gte: '>=' }));

const printValue = ({ kind, text }: Token): string => (kind === 'word' ? text : quoteText(text));

function printComparison({ path, lookup: { text: lookup }, values }: Comparison): string {
  const [field, texts] = [quoteField(path.text), values.map(printValue)];
  if (texts.length !== 1 || lookup === 'in') return `${field} ${lookup} (${texts.join(', ')})`;
  return `${field} ${SIGNS.get(lookup) ?? lookup} ${texts.join()}`;
}

/** A text that parses to the same query. */
export function printQuery(query: Query): string {
  const part = (each: Query): string =>
    each.kind === 'and' || each.kind === 'or' ? `(${printQuery(each)})` : printQuery(each);
  if (query.kind === 'compare') return printComparison(query);
  return query.kind === 'not' ? `not ${part(query.of)}` : query.of.map(part).join(` ${query.kind} `);
}

/** Quotes change what a value means only where it could be a keyword. */
const meaning = ({ kind, text }: Token): string =>
  kind === 'word' && /^(today|now|\$)/i.test(text) ? text : quoteText(text);

function comparisonImplies(narrow: Comparison, wide: Comparison): boolean {
  if (narrow.path.text !== wide.path.text) return false;
  const [own, allowed] = [narrow.values.map(meaning), wide.values.map(meaning)];
  if ([narrow, wide].every(({ lookup }) => lookup.text === 'exact' || lookup.text === 'in'))
    return own.every((value) => allowed.includes(value));
  return narrow.lookup.text === wide.lookup.text && own.join() === allowed.join();
}

/** Bounds the search for a proof, which can branch on both sides at every level. */
const MOST_STEPS = 20_000;

/** Whether every row that meets one query meets the other, as far as their shapes prove it. It errs only towards no. */
export function implies(narrowest: Query, widest: Query): boolean {
  let steps = 0;
  const proves = (narrow: Query, wide: Query): boolean => {
    if (++steps > MOST_STEPS) return false;
    if (wide.kind === 'and') return wide.of.every((each) => proves(narrow, each));
    if (narrow.kind === 'or') return narrow.of.every((each) => proves(each, wide));
    if (narrow.kind === 'and' && narrow.of.some((each) => proves(each, wide))) return true;
    if (wide.kind === 'or') return wide.of.some((each) => proves(narrow, each));
    if (narrow.kind === 'not' && wide.kind === 'not') return proves(wide.of, narrow.of);
    return narrow.kind === 'compare' && wide.kind === 'compare' && comparisonImplies(narrow, wide);
  };
  return proves(narrowest, widest);
}
