import type { TypeName } from 'libpg-query';
import { findColumn, findRelation, findType, missing } from '../catalog/lookup.js';
import type { ColumnType, Schema, Type } from '../catalog/schema.js';
import { literal, nameFrom, nameOf, words } from '../syntax/nodes.js';

const HEADER = 4;
const ANY_PRECISION = 0xffff;
const SPELLINGS: Record<string, string> = {
  int2: 'smallint',
  int4: 'integer',
  int8: 'bigint',
  bpchar: 'char',
  bool: 'boolean',
  float4: 'real',
  float8: 'double precision',
};

/** Turns the catalog's `typmod` into the numbers that SQL writes. */
export function decodeModifier({ name }: Type, modifier: number): number[] {
  if (modifier < 0) return [];
  if (name === 'varchar' || name === 'bpchar') return [modifier - HEADER];
  // The scale is a signed number of 11 bits.
  if (name === 'numeric') return [(modifier - HEADER) >> 16, (((modifier - HEADER) & 0x7ff) ^ 1024) - 1024];
  if (name !== 'interval') return [modifier];
  return (modifier & 0xffff) === ANY_PRECISION ? [modifier >> 16] : [modifier >> 16, modifier & 0xffff];
}

export function resolveType(schema: Schema, written: TypeName | undefined): ColumnType {
  const name = nameOf(written?.names);
  if (written?.pct_type) {
    const table = findRelation(schema, nameFrom(words(written.names).slice(0, -1)));
    return (table && findColumn(table, name.name)?.type) ?? missing('column', name);
  }
  const assumed = schema.extended || findRelation(schema, name) !== undefined;
  const type =
    findType(schema, name) ??
    (assumed ? { id: name.name, schema: 'public', name: name.name, category: 'U' } : missing('type', name));
  const modifiers = (written?.typmods ?? []).map((modifier) => Number(literal(modifier)));
  if (type.name === 'numeric' && modifiers.length === 1) modifiers.push(0);
  return { type, modifiers, array: written?.arrayBounds !== undefined };
}

/** The type under any domains. An array of a domain stays as it is. */
export function baseOf(use: ColumnType): ColumnType {
  return use.type.domain && !use.array ? baseOf(use.type.domain.base) : use;
}

export function domainsOf({ type, array }: ColumnType): NonNullable<Type['domain']>[] {
  return type.domain && !array ? [type.domain, ...domainsOf(type.domain.base)] : [];
}

export const isConstrainedDomain = (use: ColumnType): boolean =>
  domainsOf(use).some(({ notNull, checks }) => notNull || checks.length > 0);

export function typeLabel({ type, modifiers, array }: ColumnType): string {
  const shown = type.name === 'interval' ? modifiers.slice(1) : modifiers;
  return `${SPELLINGS[type.name] ?? type.name}${shown.length > 0 ? `(${shown.join(',')})` : ''}${array ? '[]' : ''}`;
}
