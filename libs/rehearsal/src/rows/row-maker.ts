import { createHash } from 'node:crypto';
import { quoteName } from '@teal/model';
import { asSqlError, type Cell, type Session, type SqlError } from '@teal/platform';
import { literalsIn, type Sample, type Samples } from './samples.js';
import type { Shape } from './shape.js';

export type Row = ReadonlyMap<string, Cell>;

const ATTEMPTS = 80;

/** The checks and partition bounds of a table, and the checks of its columns' domains. */
const RULES = `SELECT conname AS name, pg_get_constraintdef(k.oid) AS sql,
    to_json(ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND (attnum = ANY (conkey) OR atttypid = contypid))) AS columns
  FROM pg_class c JOIN pg_constraint k ON conrelid = c.oid OR contypid IN (SELECT atttypid FROM pg_attribute WHERE attrelid = c.oid AND atttypid <> 0)
  WHERE c.oid = to_regclass($1) AND contype IN ('c', 'u', 'p', 'x')
  UNION ALL SELECT '', pg_get_expr(c.relpartbound, c.oid),
    to_json(ARRAY(SELECT attname FROM pg_attribute JOIN pg_partitioned_table ON partrelid = attrelid
      WHERE attrelid = tree.parentrelid AND attnum = ANY (partattrs)))
  FROM pg_partition_tree(to_regclass($1)) tree JOIN pg_class c ON c.oid = tree.relid WHERE level > 0`;

interface Rule {
  readonly name: string;
  readonly sql: string;
  readonly columns: readonly string[];
}

/** Whether other values might have passed. A missing value or parent is not mended by changing the rest. */
export const blamesValues = ({ code }: SqlError): boolean => /^(22|23514|23505|23P01|P0|44)/.test(code);

export const list = (names: readonly string[]): string => names.map(quoteName).join(', ');

/** Makes rows for one table, and looks for values that pass its checks. It looks the same way every time. */
export class RowMaker {
  private readonly choices = new Map<string, number>();

  private constructor(
    private readonly session: Session,
    private readonly rules: readonly Rule[],
    private readonly samples: ReadonlyMap<string, readonly Sample[]>,
  ) {}

  /** `twin` is the table in the other release, whose types the values should fit too. */
  static async open(
    session: Session,
    samples: Samples,
    table: Shape,
    twin: Shape | undefined,
  ): Promise<RowMaker> {
    const rules = await session.query<Rule>(RULES, [table.sql]);
    const byColumn = new Map<string, Sample[]>();
    for (const column of table.columns.filter(({ computed }) => !computed)) {
      const hints = rules
        .filter(({ columns }) => columns.includes(column.name))
        .flatMap(({ sql }) => literalsIn(sql));
      const other = twin?.columns.find(({ name }) => name === column.name);
      byColumn.set(column.name, await samples.of(column, hints, other));
    }
    return new RowMaker(session, rules, byColumn);
  }

  /** Calls `write` with one row after another until PostgreSQL takes one. `fixed` holds the values already decided. */
  async write<T>(number: number, fixed: Row, write: (row: Row) => Promise<T>): Promise<T> {
    const before = new Map(this.choices);
    for (let attempt = 1; ; attempt++) {
      const row = new Map<string, Cell>();
      for (const [name, samples] of this.samples)
        row.set(
          name,
          fixed.has(name)
            ? (fixed.get(name) ?? null)
            : (samples[this.choices.get(name) ?? 0]?.(number) ?? null),
        );
      try {
        return await this.session.attempt(() => write(row));
      } catch (error) {
        const refusal = asSqlError(error);
        if (refusal && blamesValues(refusal) && attempt < ATTEMPTS) this.vary(refusal, attempt);
        else {
          this.choices.clear();
          before.forEach((choice, name) => this.choices.set(name, choice));
          throw error;
        }
      }
    }
  }

  private vary({ constraint, code }: SqlError, attempt: number): void {
    const rule = this.rules.filter(
      ({ name }) => name === (constraint ?? (code === '23514' ? '' : undefined)),
    );
    const suspects = rule.flatMap(({ columns }) => columns).filter((name) => this.samples.has(name));
    for (const name of suspects.length > 0 ? suspects : this.samples.keys()) {
      const count = this.samples.get(name)?.length || 1;
      // One column goes through its samples in turn, hints first. Several have too many combinations for that.
      const drawn = createHash('sha256').update(`${name} ${attempt}`).digest().readUInt32BE();
      const next = new Set(suspects).size === 1 ? (this.choices.get(name) ?? 0) + count - 1 : drawn;
      this.choices.set(name, next % count);
    }
  }
}

/** A parent's values for the columns that refer to it. */
export function referTo(columns: readonly string[], values: readonly (Cell | undefined)[]): [string, Cell][] {
  return columns.map((name, place) => [name, values[place] ?? null]);
}
