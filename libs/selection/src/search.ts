import { t } from '@teal/i18n';
import { columnsOf, type Field, type Lookup, type Model, storableText, ValueError } from '@teal/model';
import { TealError } from '@teal/platform';
import { all, any, type Condition, EVERY_ROW, type Joined } from './condition.js';
import { splitFilterName } from './lookups/filter-parameters.js';
import { across, lookupCondition } from './lookups/lookup-condition.js';
import type { Zone } from './lookups/zone.js';
import { isSingleValued, parsePath, type ResolvedPath, type Step } from './path.js';

const MOST_TERMS = 20;
const PREFIXES = new Map<string, Lookup>([
  ['^', 'istartswith'],
  ['=', 'iexact'],
  ['@', 'search'],
]);

export interface SearchField {
  readonly path: ResolvedPath;
  readonly lookup: string | undefined;
}

/** Takes the prefix or the `__lookup` off an entry of `searchFields`. */
export function splitSearchField(model: Model, entry: string): { path: string; lookup: string | undefined } {
  if (parsePath(model, entry)) return { path: entry, lookup: undefined };
  const lookup = PREFIXES.get(entry.charAt(0));
  return lookup ? { path: entry.slice(1), lookup } : (splitFilterName(entry) ?? { path: entry, lookup });
}

/** Words, and phrases in double or single quotes. An apostrophe inside a word is part of it. */
function searchTerms(text: string): string[] {
  return [...text.matchAll(/["“]([^"”]+)["”]|'([^']+)'(?!\S)|\S+/g)].map(
    ([word, double, single]) => double ?? single ?? word,
  );
}

/** Text is searched for a part; a number, uuid or date must match whole, which keeps its index in use. */
function lookupFor(field: Field | undefined, wanted: string | undefined): string {
  if (wanted === undefined && field?.type.name === 'tsvector') return 'search';
  const whole = field?.type.widget === 'uuid' && (wanted === undefined || wanted === 'iexact');
  return !whole && field?.type.lookups.some((lookup) => lookup === (wanted ?? 'icontains'))
    ? (wanted ?? 'icontains')
    : 'exact';
}

/** A term's condition on a field's own table, and the way there. */
interface Match {
  readonly steps: readonly Step[];
  readonly where: Condition;
}

function matchOf(term: string, { path, lookup }: SearchField, zone: Zone): Match[] {
  try {
    return [
      {
        steps: path.steps,
        where: lookupCondition({ ...path, steps: [] }, lookupFor(path.field, lookup), [term], zone),
      },
    ];
  } catch (error) {
    // "abc" is simply not in a column of numbers.
    if (error instanceof ValueError) return [];
    throw error;
  }
}

/** Django's rule for to-many paths: the terms that are found in related rows are found in the same one. */
function inOneRelatedRow(terms: readonly (readonly Match[])[]): Condition {
  const joins: Joined[] = [];
  const join = (from: number, { relation, scope }: Step): number =>
    relation.hops.reduce((near, hop) => {
      const known = joins.findIndex((each) => each.from === near && each.hop === hop);
      return known >= 0
        ? known
        : joins.push({ from: near, hop, scope: hop === relation.hops.at(-1) ? scope : EVERY_ROW }) - 1;
    }, from);
  const clauses = terms.map((matches) =>
    matches.map(({ steps, where }) => ({ at: steps.reduce(join, -1), where })),
  );
  return { kind: 'together', joins, clauses };
}

/** An OR that reaches into another table makes PostgreSQL read every row, so on a large table it becomes a union. */
function inAnyField(model: Model, matches: readonly Match[], large: boolean): Condition {
  const own = matches.filter(({ steps }) => steps.length === 0).map(({ where }) => where);
  const others = matches
    .filter(({ steps }) => steps.length > 0)
    .map(({ steps, where }) => across(steps, where));
  const parts = [...(own.length > 0 ? [any(own)] : []), ...others];
  return large && parts.length > 1 && model.key.length > 0
    ? { kind: 'union', table: model.table, key: columnsOf(model.key), of: parts }
    : any(parts);
}

/** Each term must be found in at least one of the fields. */
export function searchCondition(
  model: Model,
  text: string,
  fields: readonly SearchField[],
  options: { zone: Zone; large: boolean },
): Condition {
  const terms = searchTerms(text);
  if (terms.length > MOST_TERMS)
    throw new TealError('bad-request', t`Search for at most ${MOST_TERMS} words.`);
  try {
    storableText(text);
  } catch (error) {
    throw new TealError('bad-request', t`The search cannot be applied. ${(error as ValueError).message}`);
  }
  const matches = terms.map((term) => fields.flatMap((field) => matchOf(term, field, options.zone)));
  const toMany =
    terms.length > 1 && fields.some(({ path }) => !isSingleValued(path.steps.map((step) => step.relation)));
  // The terms by themselves are what indexes can serve; the stricter rule then checks only the rows that they find.
  return all([
    ...matches.map((each) => inAnyField(model, each, options.large)),
    ...(toMany ? [inOneRelatedRow(matches)] : []),
  ]);
}
