import { t } from '@teal/i18n';
import { ValueError } from '@teal/model';
import { TealError } from '@teal/platform';
import { all, any, type Condition, NO_ROW, not } from '../condition.js';
import { isDateField } from '../lookups/dates.js';
import { lookupCondition, lookupsOf, takesList } from '../lookups/lookup-condition.js';
import { wallTime, type Zone } from '../lookups/zone.js';
import type { PathResolver, ResolvedPath } from '../path.js';
import { parseQuery, type Query } from './parse.js';
import { type Place, QueryError, type Token, tokenize } from './tokens.js';
import { bindVariables, type Variables } from './variables.js';

export interface QueryContext {
  readonly resolve: PathResolver;
  /** Throws to refuse a lookup. */
  readonly allow: (path: ResolvedPath, lookup: string, values: readonly string[]) => Promise<void>;
  readonly zone: Zone;
  readonly variables: Variables;
}

type Comparison = Query & { kind: 'compare' };

const UNIT_MS = { m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** `today` and `now`, with an optional `-7d`, `+2w`, `-3h` or `-15m`. */
function valueText({ kind, text }: Token, { field }: ResolvedPath, zone: Zone): string {
  const [, base, amount = '0', unit = 'd'] =
    /^(today|now)(?:([+-]\d{1,5})([mhdw]))?$/.exec(text.toLowerCase()) ?? [];
  if (!base || kind !== 'word' || !field || !isDateField(field)) return text;
  const shift = Number(amount) * UNIT_MS[unit as keyof typeof UNIT_MS];
  const iso = (time: number): string => new Date(time).toISOString();
  if (base === 'today') return iso(wallTime(zone.dayOf(zone.now())) + shift).replace(/T.*/, '');
  if (field.type.widget === 'date') return iso(wallTime(zone.dayOf(zone.now() + shift))).replace(/T.*/, '');
  // A timestamp with no zone is taken to hold UTC, as most applications write it.
  return field.type.widget === 'timestamp' ? iso(zone.now() + shift).slice(0, -1) : iso(zone.now() + shift);
}

/** Gives a refusal its place in the query. */
function placed(error: unknown, place: Place): never {
  throw error instanceof ValueError || (error instanceof TealError && error.kind === 'bad-request')
    ? new QueryError(error.message, place)
    : error;
}

const placeOfValues = ({ values }: Comparison): Place => ({
  from: values[0]?.from ?? 0,
  to: values.at(-1)?.to ?? 0,
});

/** A comparison's values, once its lookup is known to suit the path. */
function valuesFor(query: Comparison, path: ResolvedPath, zone: Zone): string[] {
  const lookup = query.lookup.text;
  if (!lookupsOf(path).some((each) => each === lookup)) {
    const hint = path.field
      ? t`It takes: ${lookupsOf(path).join(', ')}.`
      : t`Name one of its fields, as in ${path.text}.name.`;
    throw new QueryError(t`"${path.text}" cannot be compared this way. ${hint}`, query.lookup);
  }
  if (query.values.length > 1 && !takesList(path, lookup))
    throw new QueryError(t`"${lookup}" takes one value.`, placeOfValues(query));
  return query.values.map((token) => valueText(token, path, zone));
}

/** The condition of one comparison, whose variables are bound. */
export function comparisonCondition(query: Comparison, path: ResolvedPath, zone: Zone): Condition {
  const values = valuesFor(query, path, zone);
  try {
    return lookupCondition(path, query.lookup.text, values, zone);
  } catch (error) {
    return placed(error, placeOfValues(query));
  }
}

export function comparisonsIn(query: Query): Comparison[] {
  if (query.kind === 'compare') return [query];
  return query.kind === 'not' ? comparisonsIn(query.of) : query.of.flatMap(comparisonsIn);
}

export function joinConditions(query: Query, conditionOf: (each: Comparison) => Condition): Condition {
  if (query.kind === 'compare') return conditionOf(query);
  if (query.kind === 'not') return not(joinConditions(query.of, conditionOf));
  return (query.kind === 'and' ? all : any)(query.of.map((each) => joinConditions(each, conditionOf)));
}

export function readQuery(text: string): Query {
  return parseQuery(tokenize(text));
}

export async function queryCondition(
  text: string,
  { resolve, allow, zone, variables }: QueryContext,
): Promise<Condition> {
  const query = bindVariables(readQuery(text), variables);
  const conditions = new Map<Comparison, Condition>();
  // One after another, so that the first mistake is the one reported.
  for (const each of comparisonsIn(query)) {
    const path = await resolve(each.path.text).catch((error: unknown) => placed(error, each.path));
    await allow(path, each.lookup.text, valuesFor(each, path, zone)).catch((error: unknown) =>
      placed(error, { from: each.path.from, to: placeOfValues(each).to }),
    );
    conditions.set(each, comparisonCondition(each, path, zone));
  }
  return joinConditions(query, (each) => conditions.get(each) ?? NO_ROW);
}
