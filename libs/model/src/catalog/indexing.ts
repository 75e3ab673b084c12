import type { CaseFold, Indexing } from './catalog.js';
import { takeApart } from './expressions.js';
import type { IndexKeyRow } from './queries.js';

const NAME = String.raw`("(?:[^"]|"")+"|[^\s(),"]+)`;
const FOLDED = new RegExp(String.raw`^(lower|upper)\(${NAME}\)$`);
const WORDS = new RegExp(String.raw`^to_tsvector\(\0, (?:${NAME}|COALESCE\(${NAME}, \0\))\)$`);

const unquoted = (name: string): string =>
  name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name;

/** The column that an index key serves, and how. */
function readKey({
  method,
  column,
  expression,
  operatorClass,
  bytewise,
}: IndexKeyRow): [string, Indexing] | undefined {
  const isTrigram = operatorClass.endsWith('_trgm_ops');
  const isInverted = ['gin', 'gist', 'spgist'].includes(method);
  if (column !== null) {
    if (isTrigram) return [column, { trigram: 'plain' }];
    return method === 'btree'
      ? [column, { ordered: true }]
      : isInverted
        ? [column, { inverted: true }]
        : undefined;
  }
  const { shape, literals } = takeApart(expression ?? '');
  const [, fold, folded] = FOLDED.exec(shape) ?? [];
  if (folded && isTrigram) return [unquoted(folded), { trigram: fold as CaseFold }];
  if (folded && method === 'btree')
    return [unquoted(folded), { folded: { fold: fold as CaseFold, prefixes: bytewise } }];
  const [, plain, coalesced] = WORDS.exec(shape) ?? [];
  const [language, fallback = ''] = literals;
  const text = plain ?? coalesced;
  return text && language && isInverted && fallback === ''
    ? [unquoted(text), { words: { language, coalesced: !plain } }]
    : undefined;
}

/** By the table's OID and the column's name, with a space between. */
export function indexingByColumn(keys: readonly IndexKeyRow[]): Map<string, Indexing> {
  const found = new Map<string, Indexing>();
  // Of two indexes in one case, the one that also serves prefixes comes last and wins.
  for (const key of keys.toSorted((a, b) => Number(a.bytewise) - Number(b.bytewise))) {
    const [column, indexing] = readKey(key) ?? [];
    if (indexing)
      found.set(`${key.table} ${column}`, { ...found.get(`${key.table} ${column}`), ...indexing });
  }
  return found;
}
