import { arrayLiteral, type Column, type PatternLookup } from '@teal/model';
import type { Comparison, Condition, Containment, Ordinal } from '../condition.js';
import type { Bindings } from './bindings.js';

const ORDINALS: Record<Ordinal, string> = { exact: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' };
const CONTAINMENTS: Record<Containment, string> = {
  holds: '@>',
  contained_by: '<@',
  overlap: '&&',
  fully_lt: '<<',
  fully_gt: '>>',
  adjacent_to: '-|-',
  has_keys: '?&',
  has_any_keys: '?|',
};
const PATTERNS: Record<PatternLookup, readonly [ignoresCase: boolean, before: string, after: string]> = {
  iexact: [true, '', ''],
  contains: [false, '%', '%'],
  icontains: [true, '%', '%'],
  startswith: [false, '', '%'],
  istartswith: [true, '', '%'],
  endswith: [false, '%', ''],
  iendswith: [true, '%', ''],
};

const isIn = <Key extends string>(
  table: Record<Key, unknown>,
  comparison: Comparison,
): comparison is Key & Comparison => comparison in table;

/** The cast costs text and varchar nothing, and takes the padding off char(n). */
function textSql(column: Column, name: string): string {
  return `${name}::text${column.looseCollation ? ' COLLATE "default"' : ''}`;
}

const MOST_LISTED_LETTERS = 6;
const SPELLED_LETTERS = 3;

function spellings(text: string): string[] {
  const cases = (sign: string): string[] => [...new Set([sign.toLowerCase(), sign.toUpperCase()])];
  return Array.from(text).reduce(
    (starts, sign) => starts.flatMap((start) => cases(sign).map((each) => start + each)),
    [''],
  );
}

/** Lets a plain B-tree find an ASCII text in any case: by all its spellings if they are few, and otherwise by ranges. */
function spellingsSql(name: string, value: string, sql: Bindings): string {
  const letters = [...value.matchAll(/[a-z]/gi)];
  if (letters.length <= MOST_LISTED_LETTERS)
    return `${name} = ANY(${sql.bind(arrayLiteral(spellings(value)))})`;
  // In every collation a text's spellings sort between its lower and its upper case. Where all capitals sort first, that
  // is most of the index, so the first letters are spelled out.
  const cut = letters[SPELLED_LETTERS]?.index;
  const rest = value.slice(cut);
  const ranges = spellings(value.slice(0, cut)).map(
    (start) =>
      `${name} BETWEEN SYMMETRIC ${sql.bind(start + rest.toLowerCase())} AND ${sql.bind(start + rest.toUpperCase())}`,
  );
  return `(${ranges.join(' OR ')})`;
}

/** Every branch finds the same rows as ILIKE; each is the form that one kind of index can serve. */
function patternSql(
  column: Column,
  lookup: PatternLookup,
  value: string,
  name: string,
  sql: Bindings,
): string {
  const [ignoresCase, before, after] = PATTERNS[lookup];
  const pattern = (): string => sql.bind(`${before}${value.replace(/[\\%_]/g, '\\$&')}${after}`);
  const text = textSql(column, name);
  if (!ignoresCase) return `${text} LIKE ${pattern()}`;

  const { folded, trigram, ordered } = column.indexing;
  if (lookup === 'iexact' && folded) return `${folded.fold}(${text}) = ${folded.fold}(${sql.bind(value)})`;
  if (lookup === 'iexact' && ordered && column.type.name === 'citext') return `${name} = ${sql.bind(value)}`;
  if (lookup === 'iexact' && ordered && column.type.textual && /^[ -~]*$/.test(value)) {
    return `(${spellingsSql(name, value, sql)} AND ${text} ILIKE ${pattern()})`;
  }
  const fold = lookup === 'istartswith' && folded?.prefixes ? folded.fold : trigram;
  return fold === 'lower' || fold === 'upper'
    ? `${fold}(${text}) LIKE ${fold}(${pattern()})`
    : `${text} ILIKE ${pattern()}`;
}

/** The text's words in this order, in any of their forms. A stop word alone, such as "the", narrows nothing. */
function fullTextSql(column: Column, value: string, name: string, sql: Bindings): string {
  const { words } = column.indexing;
  const language = words?.language ?? column.language;
  const inLanguage = language === undefined ? '' : `${sql.bind(language)}::regconfig, `;
  const query = `phraseto_tsquery(${inLanguage}${sql.bind(value)})`;
  const vector = column.type.textual
    ? `to_tsvector(${inLanguage}${words?.coalesced ? `COALESCE(${name}, '')` : name})`
    : name;
  return /\p{L}/u.test(value) ? `(${vector} @@ ${query} OR numnode(${query}) = 0)` : `${vector} @@ ${query}`;
}

/** `name` is the column's SQL. */
export function comparisonSql(
  { column, comparison, value }: Condition & { kind: 'compare' },
  name: string,
  sql: Bindings,
): string {
  const { compareAs, container } = column.type;
  if (isIn(ORDINALS, comparison))
    return `${name}${compareAs ? `::${compareAs}` : ''} ${ORDINALS[comparison]} ${sql.bind(value)}`;
  if (isIn(CONTAINMENTS, comparison))
    return `${name}${container === 'json' ? '::jsonb' : ''} ${CONTAINMENTS[comparison]} ${sql.bind(value)}`;
  if (isIn(PATTERNS, comparison)) return patternSql(column, comparison, value, name, sql);
  if (comparison === 'search') return fullTextSql(column, value, name, sql);
  return `${textSql(column, name)} ${comparison === 'regex' ? '~' : '~*'} ${sql.bind(value)}`;
}
