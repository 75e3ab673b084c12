import { arrayType } from './array.js';
import { booleanType } from './boolean.js';
import { jsonType } from './json.js';
import { floatType, integerType, numericType } from './numbers.js';
import { dateType, timeType } from './temporal.js';
import {
  binaryType,
  choiceType,
  otherType,
  rangeType,
  searchVectorType,
  textType,
  uuidType,
} from './text.js';
import type { ValueType } from './value-type.js';

/** A row of `pg_type`. */
export interface CatalogType {
  readonly oid: number;
  readonly name: string;
  /** With its schema, quoted. */
  readonly sqlName: string;
  readonly builtIn: boolean;
  readonly kind: 'b' | 'c' | 'd' | 'e' | 'p' | 'r' | 'm';
  /** For a domain: its base type, and that type's name with its length or precision. */
  readonly base: number;
  readonly baseName: string | null;
  readonly notNull: boolean;
  readonly default: string | null;
  /** For an array whose items are separated by commas: their type. */
  readonly element: number | null;
  readonly labels: string[] | null;
  /** Its own comparison operators are on the search path. */
  readonly comparable: boolean;
}

const BUILT_IN = new Map<string, (name: string) => ValueType>([
  ['bool', () => booleanType],
  ['int2', (name) => integerType(name, 16)],
  ['int4', (name) => integerType(name, 32)],
  ['int8', (name) => integerType(name, 64)],
  ['numeric', numericType],
  ['float4', (name) => floatType(name, 32)],
  ['float8', (name) => floatType(name, 64)],
  ['text', textType],
  ['varchar', textType],
  ['bpchar', textType],
  ['uuid', () => uuidType],
  ['bytea', () => binaryType],
  ['json', () => jsonType('json')],
  ['jsonb', () => jsonType('jsonb')],
  ['date', (name) => dateType('date', name)],
  ['timestamp', (name) => dateType('timestamp', name)],
  ['timestamptz', (name) => dateType('timestamptz', name)],
  ['time', timeType],
  ['tsvector', searchVectorType],
]);

/** One of PostgreSQL's own types, by its short name, such as `int8`. */
export function builtInType(name: string): ValueType {
  return BUILT_IN.get(name)?.(name) ?? otherType(name, true);
}

/** Picks the value type of each column, once for each distinct type. */
export class TypeRegistry {
  private readonly catalog: Map<number, CatalogType>;
  private readonly made = new Map<string, ValueType>();

  constructor(types: readonly CatalogType[]) {
    this.catalog = new Map(types.map((type) => [type.oid, type]));
  }

  entry(oid: number): CatalogType | undefined {
    return this.catalog.get(oid);
  }

  /** The type under all domains. */
  baseOf(oid: number): CatalogType | undefined {
    const type = this.catalog.get(oid);
    return type?.kind === 'd' ? this.baseOf(type.base) : type;
  }

  valueType(oid: number, name: string): ValueType {
    const key = `${oid} ${name}`;
    const type = this.made.get(key) ?? this.make(oid, name);
    this.made.set(key, type);
    return type;
  }

  private make(oid: number, name: string): ValueType {
    const type = this.catalog.get(oid);
    if (!type) return otherType(name, false);
    if (type.kind === 'd') {
      const base = this.valueType(type.base, type.baseName ?? name);
      const root = this.baseOf(oid);
      // PostgreSQL finds no operators for a domain over an enum.
      const compareAs = root?.kind === 'e' ? root.sqlName : base.compareAs;
      return { ...base, name, compareAs, checkedByDatabase: true };
    }
    if (type.kind === 'e') return choiceType(name, type.labels ?? []);
    if (type.element) return arrayType(name, this.valueType(type.element, name.replace(/\[\]$/, '')));
    if (type.kind === 'r') return rangeType(name);
    if (type.name === 'citext') return textType(name);
    return (type.builtIn ? BUILT_IN.get(type.name)?.(name) : undefined) ?? otherType(name, type.comparable);
  }
}
