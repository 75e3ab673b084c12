import { asSqlError, type Session } from '@teal/platform';
import type { ShapeColumn } from './shape.js';

/** Gives a value's text for a row's number. */
export type Sample = (row: number) => string;

/** Rows are numbered up to this. */
const LAST_ROW = 49;

const day = (row: number): string => new Date(Date.UTC(2024, 0, row)).toISOString().slice(0, 10);
const two = (row: number): string => String(row).padStart(2, '0');
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/**
 * PostgreSQL says which of these a type takes, so a domain or an extension's type needs no rule of its own. Digits
 * come first: as text they survive most conversions, and a key and a column that refers to it get the same ones.
 */
const SAMPLES: readonly Sample[] = [
  (row) => String(row),
  (row) => String(row + 50),
  (row) => `0.${two(row)}`,
  (row) => day(row),
  (row) => day(row + 400),
  (row) => String(row % 2 === 0),
  (row) => `00000000-0000-4000-8000-0000000000${two(row)}`,
  (row) => LETTERS.charAt(row),
  (row) => `${LETTERS.charAt(row)}${LETTERS.charAt(row + 1)}`.toUpperCase(),
  (row) => `row${row}@example.test`,
  (row) => `{"row": ${row}}`,
  (row) => `10:${two(row)}`,
  (row) => `192.0.2.${row}`,
  (row) => `02:00:00:00:00:${two(row)}`,
  (row) => `[${row},${row + 1})`,
  (row) => `[${day(row)},${day(row + 1)})`,
  (row) => `(${row},${row})`,
  (row) => `((0,0),(${row},${row}))`,
  (row) => `row=>${row}`,
  (row) => `POINT(${row} ${row})`,
  () => '1',
  () => '{}',
];

const inArray =
  (sample: Sample): Sample =>
  (row) =>
    `{"${sample(row).replace(/["\\]/g, '\\$&')}"}`;

const constants = (values: readonly string[]): Sample[] => values.map((value) => () => value);

/** The strings and numbers in some SQL, and the neighbours of each whole number. They are likely to pass its checks. */
export function literalsIn(sql: string): string[] {
  const found = [...sql.matchAll(/'((?:[^']|'')*)'|(?<![\w.])-?\d+(?:\.\d+)?/g)].flatMap(([number, text]) => {
    const value = text?.replaceAll("''", "'") ?? number;
    return /^-?\d{1,15}$/.test(value)
      ? [value, String(Number(value) + 1), String(Number(value) - 1)]
      : [value];
  });
  return [...new Set(found)];
}

/** Finds the samples that a column takes. */
export class Samples {
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly session: Session) {}

  /** `hints` are tried as well. Those that `twin`, the column in the other release, also takes come first. */
  async of(column: ShapeColumn, hints: readonly string[], twin: ShapeColumn | undefined): Promise<Sample[]> {
    const labels = [...(column.labels ?? []), ...(twin?.labels ?? [])];
    const plain = [...constants(labels), ...SAMPLES, ...constants(hints)];
    const all = column.type.endsWith(']') ? [...plain.map(inArray), () => '{}'] : plain;
    const [shared, own]: [Sample[], Sample[]] = [[], []];
    for (const sample of all) {
      if (!(await this.takes(column, sample(LAST_ROW)))) continue;
      (!twin || (await this.takes(twin, sample(LAST_ROW))) ? shared : own).push(sample);
    }
    return shared.length > 0 ? shared : own;
  }

  private async takes({ type, labels }: ShapeColumn, value: string): Promise<boolean> {
    if (labels)
      return constants(labels).some((label) => (type.endsWith(']') ? inArray(label) : label)(0) === value);
    // A cast would cut the text short where an insert refuses it.
    const [, length] = /char[a-z ]*\((\d+)\)/.exec(type) ?? [];
    if (value.length > Number(length) + (type.endsWith(']') ? 4 : 0)) return false;
    if (/^(text|varchar|character varying)\b/.test(type) && !type.endsWith(']')) return true;
    const key = `${type}\0${value}`;
    if (!this.verdicts.has(key)) this.verdicts.set(key, await this.casts(type, value));
    return this.verdicts.get(key) ?? false;
  }

  private async casts(type: string, value: string): Promise<boolean> {
    try {
      await this.session.attempt(() => this.session.query(`SELECT $1::text::${type} IS NULL`, [value]));
      return true;
    } catch (error) {
      if (asSqlError(error)) return false;
      throw error;
    }
  }
}
