import { type Field, type Lookup, storableText, ValueError } from '@teal/model';
import { TealError } from '@teal/platform';
import { all, any, type Condition } from './condition.js';
import { lookupCondition } from './filters.js';
import type { ResolvedPath } from './path.js';

const MOST_TERMS = 20;
const PREFIXES = new Map<string, Lookup>([
  ['^', 'istartswith'],
  ['=', 'iexact'],
]);

export interface SearchField {
  readonly path: ResolvedPath;
  readonly lookup: Lookup | undefined;
}

/** Takes the `^` or `=` off an entry of `searchFields`. */
export function splitSearchField(entry: string): { path: string; lookup: Lookup | undefined } {
  const lookup = PREFIXES.get(entry.charAt(0));
  return { path: lookup ? entry.slice(1) : entry, lookup };
}

/** Words, and phrases in double quotes. */
export function searchTerms(text: string): string[] {
  return [...text.matchAll(/"([^"]+)"|\S+/g)].map(([word, phrase]) => phrase ?? word);
}

/** Text is searched for a part; a number, uuid or date must match whole, which keeps its index in use. */
function lookupFor(field: Field | undefined, wanted: Lookup | undefined): Lookup {
  const partial = field?.type.widget !== 'uuid' && field?.type.lookups.includes(wanted ?? 'icontains');
  return partial ? (wanted ?? 'icontains') : 'exact';
}

function termCondition(term: string, { path, lookup }: SearchField): Condition[] {
  try {
    return [lookupCondition(path, lookupFor(path.field, lookup), [term])];
  } catch (error) {
    // "abc" is simply not in a column of numbers.
    if (error instanceof ValueError) return [];
    throw error;
  }
}

/** Each term must be found in at least one of the fields. */
export function searchCondition(text: string, fields: readonly SearchField[]): Condition {
  const terms = searchTerms(text);
  if (terms.length > MOST_TERMS)
    throw new TealError('bad-request', `Search for at most ${MOST_TERMS} words.`);
  if (terms.length > 0 && fields.length === 0)
    throw new TealError('bad-request', 'This list has no fields to search.');
  try {
    storableText(text);
  } catch (error) {
    throw new TealError('bad-request', `The search cannot be applied. ${(error as ValueError).message}`);
  }
  return all(terms.map((term) => any(fields.flatMap((field) => termCondition(term, field)))));
}
