import type { ColumnType, Server } from '../catalog/schema.js';
import { baseOf, isConstrainedDomain } from './column-type.js';

const FULL_PRECISION = 6;
const TIMES = ['timestamp', 'timestamptz', 'time', 'timetz'];
/** Zones that have never had an offset. London and Reykjavik have. */
const UTC = /^((etc\/)?(utc|uct|gmt|zulu|universal|greenwich)([+-]?0+)?|[+-]?0+(:00)*|<[+-]00>[+-]?0+)$/i;
/** The bits of an interval's fields, from seconds to years. */
const INTERVAL_FIELDS = [12, 11, 10, 3, 1, 2];
/** Types that are indexed by another's operator classes. */
const INDEXED_AS: Record<string, string> = { varchar: 'text', cidr: 'inet' };

function intervalKeeps(from: readonly number[], to: readonly number[]): boolean {
  const least = ([mask = 0x7fff]: readonly number[]): number =>
    INTERVAL_FIELDS.findIndex((bit) => mask & (1 << bit));
  return (
    least(to) <= least(from) && (least(from) > 0 || (to[1] ?? FULL_PRECISION) >= (from[1] ?? FULL_PRECISION))
  );
}

/** Whether PostgreSQL knows, without looking, that every value fits the new length or precision as it is. */
export function modifiersKeep(name: string, from: readonly number[], to: readonly number[]): boolean {
  const [[was, wasScale], [now, scale]] = [from, to];
  if (now === undefined || from.join() === to.join()) return true;
  if (name === 'interval') return intervalKeeps(from, to);
  if (TIMES.includes(name)) return now >= (was ?? FULL_PRECISION);
  if (was === undefined) return false;
  if (name === 'numeric') return scale === wasScale && now >= was;
  return (name === 'varchar' || name === 'varbit') && now >= was;
}

/** Whether a cast leaves every stored byte alone, so that the table need not be rewritten. */
export function keepsStorage(
  server: Server,
  timeZone: string,
  source: ColumnType,
  target: ColumnType,
): boolean {
  const sameType = source.type.id === target.type.id && source.array === target.array;
  if (sameType && source.type.domain) return true;
  if (isConstrainedDomain(target)) return false;
  const [from, to] = [baseOf(source), baseOf(target)];
  // A column of a domain has no length of its own for the planner to compare.
  const had = source.type.domain ? [] : from.modifiers;
  if (from.array || to.array) {
    const fits = to.modifiers.length === 0 || had.join() === to.modifiers.join();
    return from.array === to.array && from.type.id === to.type.id && fits;
  }
  if (from.type.id === to.type.id) return modifiersKeep(to.type.name, had, to.modifiers);
  const zoneOnly = [from, to].every(({ type }) => type.name.startsWith('timestamp')) && UTC.test(timeZone);
  const binary = server.casts.get(`${from.type.id}>${to.type.id}`)?.binary ?? false;
  return (zoneOnly || binary) && modifiersKeep(to.type.name, [], to.modifiers);
}

export function sharesOperators(source: ColumnType, target: ColumnType): boolean {
  const [from, to] = [source, target]
    .map((use) => baseOf(use).type.name)
    .map((name) => INDEXED_AS[name] ?? name);
  return from === to;
}
