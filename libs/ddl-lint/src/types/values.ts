import type { ColumnType, Server } from '../catalog/schema.js';
import { baseOf, domainsOf } from './column-type.js';
import { modifiersKeep } from './storage.js';

/** The digits before the point that a type may hold. The halves stand for a range that ends within the last digit. */
const DIGITS: Record<string, number> = {
  int2: 4.5,
  int4: 9.5,
  int8: 18.5,
  money: 16.5,
  float4: 38.5,
  float8: 308.5,
};
/** The binary digits of precision. */
const BITS: Record<string, number> = { int2: 15, int4: 31, int8: 63, float4: 24, float8: 53 };

const digits = ({ type, modifiers: [precision = Infinity, scale = 0] }: ColumnType): number =>
  DIGITS[type.name] ?? precision - scale;

const scaleOf = ({ type, modifiers }: ColumnType): number =>
  type.name.startsWith('int') ? 0 : (modifiers[1] ?? Infinity);

const element = (use: ColumnType): ColumnType => baseOf({ ...use, array: false });

/** How much of what the old type took the new one takes: everything, all but edge values, or not ordinary ones. */
export function acceptance(server: Server, source: ColumnType, target: ColumnType): 'all' | 'most' | 'few' {
  if (baseOf(source).array !== baseOf(target).array) return 'few';
  const [from, to] = [element(baseOf(source)), element(baseOf(target))];
  const [old, now] = [from.type, to.type];
  if (now.labels) {
    if (old.labels) return old.labels.every((label) => now.labels?.includes(label)) ? 'all' : 'few';
    return old.category === 'S' ? 'most' : 'few';
  }
  const cast = server.casts.get(`${old.id}>${now.id}`);
  if (old.id !== now.id && now.category !== 'S' && (!cast || cast.context === 'e')) return 'few';

  const checks = (use: ColumnType): string[] =>
    domainsOf({ ...use, array: false }).flatMap((domain) => domain.checks);
  if (checks(target).some((check) => !checks(source).includes(check))) return 'most';
  if (now.category === 'N') return digits(to) < digits(from) ? 'most' : 'all';
  const [limit = Infinity] = to.modifiers;
  if (now.name === 'bit' && limit !== from.modifiers[0]) return 'few';
  if (now.category !== 'S' && now.category !== 'V') return 'all';
  const longest = old.labels
    ? Math.max(...old.labels.map(({ length }) => length))
    : old.category === now.category
      ? from.modifiers[0]
      : undefined;
  return limit < (longest ?? Infinity) ? 'most' : 'all';
}

/** Whether converting silently rounds or cuts values. An explicit cast cuts text where a plain one would fail. */
export function losesDetail(source: ColumnType, target: ColumnType, explicit: boolean): boolean {
  const [from, to] = [element(source), element(target)];
  const [old, now] = [from.type, to.type];
  if (old.category !== now.category) return false;
  if (now.category === 'S')
    return explicit && (to.modifiers[0] ?? Infinity) < (from.modifiers[0] ?? Infinity);
  if (now.name.startsWith('float')) return (BITS[now.name] ?? 0) < (BITS[old.name] ?? Infinity);
  if (now.category === 'N') return scaleOf(to) < scaleOf(from);
  if (now.category !== 'D' && now.category !== 'T') return false;
  if (old.name.startsWith('timestamp') && !now.name.startsWith('timestamp')) return true;
  return old.name !== 'date' && !modifiersKeep(now.name, from.modifiers, to.modifiers);
}
