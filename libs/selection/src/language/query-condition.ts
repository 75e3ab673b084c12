import { ValueError } from '@teal/model';
import { TealError } from '@teal/platform';
import { all, any, type Condition, not } from '../condition.js';
import { isDateField } from '../lookups/dates.js';
import { lookupCondition, lookupsOf, takesList } from '../lookups/lookup-condition.js';
import { wallTime, type Zone } from '../lookups/zone.js';
import type { PathResolver, ResolvedPath } from '../path.js';
import { parseQuery, type Query } from './parse.js';
import { type Place, QueryError, type Token, tokenize } from './tokens.js';

export interface QueryContext {
  readonly resolve: PathResolver;
  /** Throws to refuse a lookup. */
  readonly allow: (path: ResolvedPath, lookup: string, values: readonly string[]) => Promise<void>;
  readonly zone: Zone;
}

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
async function at<T>(place: Place, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ValueError || (error instanceof TealError && error.kind === 'bad-request')
      ? new QueryError(error.message, place)
      : error;
  }
}

async function comparison(
  query: Query & { kind: 'compare' },
  { resolve, allow, zone }: QueryContext,
): Promise<Condition> {
  const path = await at(query.path, () => resolve(query.path.text));
  const lookup = query.lookup.text;
  const place = { from: query.values[0]?.from ?? 0, to: query.values.at(-1)?.to ?? 0 };
  if (!lookupsOf(path).some((each) => each === lookup)) {
    const hint = path.field
      ? `It takes: ${lookupsOf(path).join(', ')}.`
      : `Name one of its fields, as in ${path.text}.name.`;
    throw new QueryError(`"${path.text}" cannot be compared this way. ${hint}`, query.lookup);
  }
  if (query.values.length > 1 && !takesList(path, lookup))
    throw new QueryError(`"${lookup}" takes one value.`, place);
  const values = query.values.map((token) => valueText(token, path, zone));
  await at({ from: query.path.from, to: place.to }, () => allow(path, lookup, values));
  return at(place, () => lookupCondition(path, lookup, values, zone));
}

async function conditionOf(query: Query, context: QueryContext): Promise<Condition> {
  if (query.kind === 'compare') return comparison(query, context);
  if (query.kind === 'not') return not(await conditionOf(query.of, context));
  const parts: Condition[] = [];
  // One after another, so that the first mistake is the one reported.
  for (const part of query.of) parts.push(await conditionOf(part, context));
  return query.kind === 'and' ? all(parts) : any(parts);
}

export async function queryCondition(text: string, context: QueryContext): Promise<Condition> {
  return conditionOf(parseQuery(tokenize(text)), context);
}
