import { quoteName } from '@teal/model';
import { asSqlError, type Cell, type Session, type SqlError } from '@teal/platform';
import { GENERATED_ROWS } from './rows/generate-rows.js';
import { list, referTo, type Row, RowMaker } from './rows/row-maker.js';
import { Samples } from './rows/samples.js';
import type { Shape, ShapeColumn } from './rows/shape.js';

export type Action =
  | 'select'
  | 'insert'
  | 'insert with defaults'
  | 'upsert'
  | 'update'
  | 'update of old rows'
  | 'delete'
  | 'delete of old rows';

export interface Trial {
  readonly table: Shape;
  readonly action: Action;
  /** The last statement sent. */
  readonly sql: string;
  readonly error?: SqlError;
}

const [FULL_ROW, SPARSE_ROW, NEW_VALUES] = [GENERATED_ROWS + 1, GENERATED_ROWS + 2, GENERATED_ROWS + 3];
const isOptional = ({ nullable, hasDefault }: ShapeColumn): boolean => nullable || hasDefault;

/** One release's statements, in the forms that TypeORM gives them: every column by name, and DEFAULT for one left out. */
class Workload {
  readonly trials: Trial[] = [];
  private readonly samples: Samples;
  /** By table and row number. */
  private readonly added = new Map<string, Row>();
  private lastSql = '';

  constructor(private readonly session: Session) {
    this.samples = new Samples(session);
  }

  async readAndWrite(table: Shape, twin: Shape | undefined): Promise<void> {
    const names = table.columns.map(({ name }) => name);
    await this.trial(table, 'select', () => this.send(`SELECT ${list(names)} FROM ${table.sql} LIMIT 100`));
    const maker = await RowMaker.open(this.session, this.samples, table, twin);
    await this.insert(table, maker, 'insert', FULL_ROW, ({ numbered }) => numbered);
    await this.insert(
      table,
      maker,
      'insert with defaults',
      SPARSE_ROW,
      (column) => column.numbered || isOptional(column),
    );

    const changing = table.columns
      .filter(({ name, computed }) => !computed && !table.key.includes(name))
      .map(({ name }) => name);
    if (changing.length > 0) {
      const unchanged = changing.map((name) => `${quoteName(name)} = ${quoteName(name)}`).join(', ');
      await this.trial(table, 'update of old rows', () => this.send(`UPDATE ${table.sql} SET ${unchanged}`));
    }
    const row = this.added.get(`${table.sql} ${FULL_ROW}`);
    if (row && table.key.length > 0) await this.change(table, maker, row, changing);
  }

  async deleteOwn(table: Shape): Promise<void> {
    const rows = [SPARSE_ROW, FULL_ROW].flatMap((number) => this.added.get(`${table.sql} ${number}`) ?? []);
    if (table.key.length === 0 || rows.length === 0) return;
    await this.trial(table, 'delete', async () => {
      for (const row of rows)
        await this.send(`DELETE FROM ${table.sql} WHERE ${matching(table.key)}`, valuesOf(row, table.key));
    });
  }

  /** Only old rows are referred to by the tables and columns that this release does not know. */
  async deleteOld(table: Shape): Promise<void> {
    await this.trial(table, 'delete of old rows', () => this.send(`DELETE FROM ${table.sql}`));
  }

  private async insert(
    table: Shape,
    maker: RowMaker,
    action: Action,
    number: number,
    omits: (column: ShapeColumn) => boolean,
  ): Promise<void> {
    const names = table.columns.map(({ name }) => name);
    const given = table.columns
      .filter((column) => !column.computed && !omits(column))
      .map(({ name }) => name);
    const places = names.map((name) => (given.includes(name) ? `$${given.indexOf(name) + 1}` : 'DEFAULT'));
    const sql = `INSERT INTO ${table.sql} (${list(names)}) VALUES (${places.join(', ')}) RETURNING ${list(names)}`;
    const parents = await this.parentsOf(table, number);
    await this.trial(table, action, async () => {
      const [stored] = await maker.write(number, parents, (row) => this.send(sql, valuesOf(row, given)));
      if (stored) this.added.set(`${table.sql} ${number}`, new Map(referTo(names, stored)));
    });
  }

  private async change(table: Shape, maker: RowMaker, row: Row, changing: readonly string[]): Promise<void> {
    const kept = [...table.key, ...table.foreignKeys.flatMap(({ columns }) => columns)];
    const fixed = new Map(referTo(kept, valuesOf(row, kept)));
    const both = [...table.key, ...changing];
    const run = (sql: string): Promise<unknown> =>
      maker.write(NEW_VALUES, fixed, (next) => this.send(sql, valuesOf(new Map([...next, ...fixed]), both)));
    if (changing.length > 0) {
      const assignments = changing
        .map((name) => `${quoteName(name)} = $${both.indexOf(name) + 1}`)
        .join(', ');
      await this.trial(table, 'update', () =>
        run(`UPDATE ${table.sql} SET ${assignments} WHERE ${matching(table.key)}`),
      );
    }
    if (table.columns.some(({ name, computed }) => computed && table.key.includes(name))) return;
    const overwrite = changing.map((name) => `${quoteName(name)} = EXCLUDED.${quoteName(name)}`).join(', ');
    const values = both.map((_, place) => `$${place + 1}`).join(', ');
    await this.trial(table, 'upsert', () =>
      run(
        `INSERT INTO ${table.sql} (${list(both)}) VALUES (${values}) ON CONFLICT (${list(table.key)}) ${overwrite ? `DO UPDATE SET ${overwrite}` : 'DO NOTHING'}`,
      ),
    );
  }

  /** A parent that this run added is free for a one-to-one relation. Failing that, NULL, or any parent. */
  private async parentsOf(table: Shape, number: number): Promise<Row> {
    const values: [string, Cell][] = [];
    for (const key of table.foreignKeys) {
      const fresh = this.added.get(`${key.table} ${number}`);
      const optional = table.columns.every(({ name, nullable }) => nullable || !key.columns.includes(name));
      const text = `SELECT ${list(key.targets)} FROM ${key.table} LIMIT 1`;
      const old =
        fresh || optional
          ? []
          : await this.session.attempt(() => this.session.cells({ text, values: [] })).catch(() => []);
      values.push(...referTo(key.columns, fresh ? valuesOf(fresh, key.targets) : (old[0] ?? [])));
    }
    return new Map(values);
  }

  private send(text: string, values: readonly Cell[] = []): Promise<Cell[][]> {
    this.lastSql = text;
    return this.session.cells({ text, values });
  }

  private async trial(table: Shape, action: Action, work: () => Promise<unknown>): Promise<void> {
    try {
      await this.session.attempt(work);
      this.trials.push({ table, action, sql: this.lastSql });
    } catch (thrown) {
      const error = asSqlError(thrown);
      if (!error) throw thrown;
      this.trials.push({ table, action, sql: this.lastSql, error });
    }
  }
}

const valuesOf = (row: Row, names: readonly string[]): Cell[] => names.map((name) => row.get(name) ?? null);
const matching = (key: readonly string[]): string =>
  key.map((name, place) => `${quoteName(name)} = $${place + 1}`).join(' AND ');

/** Runs a release's reads and writes on each of its tables, and then undoes them. `others` are the other release's. */
export async function runWorkload(
  session: Session,
  tables: readonly Shape[],
  others: readonly Shape[],
): Promise<Trial[]> {
  const workload = new Workload(session);
  await session.query('SET CONSTRAINTS ALL IMMEDIATE; SAVEPOINT workload');
  for (const table of tables)
    await workload.readAndWrite(
      table,
      others.find(({ sql }) => sql === table.sql),
    );
  for (const table of tables.toReversed()) await workload.deleteOwn(table);
  for (const table of tables.toReversed()) await workload.deleteOld(table);
  await session.query('ROLLBACK TO workload');
  return workload.trials;
}
