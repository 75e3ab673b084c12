import type { Column, Relation } from '../catalog/schema.js';
import { baseOf } from '../types/column-type.js';
import { all, notNull, type Operator, type Predicate } from './predicate.js';

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d(?:\.\d{1,3})?)?)?(Z|[+-]\d\d(?::\d\d)?)?$/;

/** The catalog prints moments in the session's zone, which is also the zone of one written without an offset. */
function moments(values: readonly string[]): number[] {
  const matches = values.map((value) => MOMENT.exec(value));
  const zoned = matches.every((match) => match?.[4]);

  return matches.map((match) => {
    const [, day, time = '00:00', seconds = ':00', zone = 'Z'] = match ?? [];
    return Date.parse(`${day}T${time}${seconds}${!zoned ? 'Z' : zone.length === 3 ? `${zone}:00` : zone}`);
  });
}

/** Negative when `a` is less than `b`; NaN when only the server could tell. */
function order(column: Column, a: string, b: string): number {
  if (a === b) return 0;
  const { category } = baseOf(column.type).type;
  if (category === 'N' && /^-?\d+$/.test(a) && /^-?\d+$/.test(b)) return Number(BigInt(a) - BigInt(b));
  const [x = NaN, y = NaN] = category === 'N' ? [a, b].map(Number) : category === 'D' ? moments([a, b]) : [];
  return x - y;
}

/** Whether `x known a` gives `x wanted b`, from the order of a and b. */
function follows(known: Operator, wanted: Operator, sign: number): boolean {
  const [below, above] = [known === '=' || known.startsWith('<'), known === '=' || known.startsWith('>')];
  if (known === '<>') return wanted === '<>' && sign === 0;
  const less = below && (sign < 0 || (sign === 0 && known === '<'));
  const greater = above && (sign > 0 || (sign === 0 && known === '>'));
  const outcomes = {
    '<': less,
    '<=': below && sign <= 0,
    '=': known === '=' && sign === 0,
    '<>': less || greater,
    '>=': above && sign >= 0,
    '>': greater,
  };
  return outcomes[wanted];
}

type SameColumn = (known: Column, wanted: Column) => boolean;

/**
 * Whether a row that passes `known` passes `wanted`. A check passes on NULL, so `price > 0` does not prove that
 * `price` is not null.
 */
export function implies(
  known: Predicate,
  wanted: Predicate,
  same: SameColumn = (a, b) => a.id === b.id,
): boolean {
  if (wanted.kind === 'and') return wanted.parts.every((part) => implies(known, part, same));
  if (known.kind === 'or') return known.parts.every((part) => implies(part, wanted, same));
  if (wanted.kind === 'or' && wanted.parts.some((part) => implies(known, part, same))) return true;
  if (known.kind === 'and') return known.parts.some((part) => implies(part, wanted, same));
  if (known.kind === 'opaque') return wanted.kind === 'opaque' && known.shape === wanted.shape;
  if (!('column' in known && 'column' in wanted && same(known.column, wanted.column))) return false;
  if (known.kind !== 'compare' || wanted.kind !== 'compare') return known.kind === wanted.kind;
  const sign = order(known.column, known.value, wanted.value);
  if (Number.isNaN(sign) && known.column.type.type.category !== 'D')
    return known.operator === '=' && wanted.operator === '<>';
  return follows(known.operator, wanted.operator, sign);
}

/** What is known of the rows already there, or, counting constraints that are NOT VALID, of each row written now. */
export function knownOf(table: Relation, rows: 'stored' | 'written'): Predicate {
  return all([
    ...table.columns.filter((column) => column.notNull).map(notNull),
    ...table.constraints.flatMap(({ valid, predicate }) =>
      predicate && (valid || rows === 'written') ? [predicate] : [],
    ),
  ]);
}
