import type { Column } from '@teal/admin/migrations';

const ALIASES = new Map(
  Object.entries({
    int: 'integer',
    int2: 'smallint',
    int4: 'integer',
    int8: 'bigint',
    decimal: 'numeric',
    float: 'double precision',
    float4: 'real',
    float8: 'double precision',
    bool: 'boolean',
    'character varying': 'varchar',
    character: 'char',
    'bit varying': 'varbit',
    'timestamp without time zone': 'timestamp',
    'timestamp with time zone': 'timestamptz',
    'time without time zone': 'time',
    'time with time zone': 'timetz',
  }),
);

interface ParsedType {
  readonly name: string;
  readonly modifiers: readonly string[];
  readonly array: boolean;
}

function parseType(type: string): ParsedType {
  const element = type.trim().replace(/(\s*\[\d*\])+$|\s+array$/i, '');
  const bare = element.replace(/\s*\(.*\)/, '').replace(/\s+/g, ' ');
  const folded = bare.includes('"') ? bare : bare.toLowerCase();
  const name = ALIASES.get(folded) ?? folded;
  const modifiers =
    /\((.*)\)/
      .exec(element)?.[1]
      ?.split(',')
      .map((each) => each.trim()) ?? [];
  if (name === 'numeric' && modifiers.length === 1) modifiers.push('0');
  if ((name === 'char' || name === 'bit') && modifiers.length === 0) modifiers.push('1');
  return { name, modifiers, array: element !== type.trim() };
}

/** One spelling for each type. */
export function canonicalType(type: string): string {
  const { name, modifiers, array } = parseType(type);
  return `${name}${modifiers.length > 0 ? `(${modifiers.join(',')})` : ''}${array ? '[]' : ''}`;
}

export function isArrayType(type: string): boolean {
  return parseType(type).array;
}

export function sameType(a: Column, b: Column): boolean {
  return canonicalType(a.type) === canonicalType(b.type) && a.enum === b.enum && a.collation === b.collation;
}

/** Whether PostgreSQL changes one type to the other without reading a row. */
export function widens(from: string, to: string): boolean {
  const [a, b] = [parseType(from), parseType(to)];
  if (a.array || b.array) return false;
  if (
    ['varchar', 'text'].includes(a.name) &&
    ['varchar', 'text'].includes(b.name) &&
    b.modifiers.length === 0
  )
    return true;
  if (a.name !== b.name || !['varchar', 'varbit', 'numeric', 'timestamp', 'timestamptz'].includes(a.name))
    return false;
  if (b.modifiers.length === 0) return true;
  return Number(b.modifiers[0]) >= Number(a.modifiers[0]) && a.modifiers[1] === b.modifiers[1];
}

const NUMBERS = ['smallint', 'integer', 'bigint', 'numeric', 'real', 'double precision'];
const FAMILIES = [
  NUMBERS,
  ['date', 'timestamp', 'timestamptz'],
  ['time', 'timetz'],
  ['integer', 'boolean'],
  ['json', 'jsonb'],
];

/**
 * Converts a value for assignment to a column. The cast leaves the length out: a cast would cut a longer text short
 * in silence, where the assignment refuses it.
 */
export function castSql(value: string, from: string, to: string): string {
  const [a, b] = [parseType(from), parseType(to)];
  const direct =
    a.name === b.name ||
    [a.name, b.name].includes('text') ||
    FAMILIES.some((family) => family.includes(a.name) && family.includes(b.name));
  const throughInteger =
    [a.name, b.name].includes('boolean') && [a.name, b.name].some((name) => NUMBERS.includes(name));
  const between =
    a.array !== b.array
      ? '::text'
      : direct
        ? ''
        : throughInteger
          ? `::integer${a.array ? '[]' : ''}`
          : '::text';
  const unbounded = b.name === 'char' ? 'bpchar' : b.name === 'bit' ? 'varbit' : b.name;
  return `CAST(${value}${between} AS ${unbounded}${b.array ? '[]' : ''})`;
}

/** Whether a cast between the types may round a value without an error. */
export function mayRound(from: string, to: string): boolean {
  const [a, b] = [parseType(from), parseType(to)];
  const scale = ({ name, modifiers }: ParsedType): number => {
    if (['smallint', 'integer', 'bigint', 'date'].includes(name)) return 0;
    if (name === 'boolean') return -1;
    if (name === 'real') return 6;
    if (name === 'double precision') return 15;
    if (name.startsWith('time')) return Number(modifiers[0] ?? 6) + 1;
    return name === 'numeric' ? Number(modifiers[1] ?? Infinity) : Infinity;
  };
  return scale(b) < scale(a);
}
