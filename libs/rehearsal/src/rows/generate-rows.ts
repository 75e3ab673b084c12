import { quoteName, quoteTable } from '@teal/model';
import { asSqlError, type Cell, type Session } from '@teal/platform';
import { locate, type Plan } from '@teal/schema';
import { list, referTo, type Row, RowMaker } from './row-maker.js';
import { Samples } from './samples.js';
import { type Shape, shapesOfRelease } from './shape.js';

export const GENERATED_ROWS = 20;

/** Holds the rows to green's checks for a while: a rehearsal should not fail for values that it made up itself. */
async function addGreenChecks(session: Session, { green, defaultSchema }: Plan): Promise<string[]> {
  const undo: string[] = [];
  for (const table of green.tables) {
    const alter = `ALTER TABLE ${quoteTable(locate(table.name, defaultSchema))}`;
    for (const constraint of table.constraints) {
      if (!('check' in constraint)) continue;
      const name = `_teal_rehearsal_${undo.length}`;
      // One that needs a column or a table of green's cannot be added yet.
      await session
        .attempt(() => session.query(`${alter} ADD CONSTRAINT ${name} CHECK (${constraint.check})`))
        .then(
          () => undo.push(`${alter} DROP CONSTRAINT ${name}`),
          () => undefined,
        );
    }
  }
  return undo;
}

async function fillTable(session: Session, maker: RowMaker, table: Shape): Promise<void> {
  const parents: Cell[][][] = [];
  for (const key of table.foreignKeys)
    parents.push(await session.cells({ text: `SELECT ${list(key.targets)} FROM ${key.table}`, values: [] }));
  const insert = (row: Row): Promise<unknown> =>
    session.query(
      `INSERT INTO ${table.sql} (${list([...row.keys()])}) OVERRIDING SYSTEM VALUE
       VALUES (${[...row.keys()].map((_, place) => `$${place + 1}`).join(', ')})`,
      [...row.values()],
    );
  for (let number = 1; number <= GENERATED_ROWS; number++) {
    // In a cycle the parent comes later, and gets the same values for the same number.
    const fixed = table.foreignKeys.flatMap(({ columns }, place) => {
      const rows = parents[place] ?? [];
      const parent = rows[(number - 1) % rows.length];
      return parent ? referTo(columns, parent) : [];
    });
    await maker.write(number, new Map(fixed), insert).catch((error: unknown) => {
      // A unique column with few possible values leaves room for fewer rows.
      if (number === 1 || !asSqlError(error)) throw error;
      number = GENERATED_ROWS;
    });
  }
}

/** Gives a sentence for each table that it could not fill. */
export async function generateRows(
  session: Session,
  tables: readonly Shape[],
  plan: Plan,
): Promise<string[]> {
  const undo = await addGreenChecks(session, plan);
  const [samples, green] = [new Samples(session), shapesOfRelease(plan.green, plan.defaultSchema)];
  const notes: string[] = [];
  for (const table of tables.filter(({ columns }) => columns.length > 0)) {
    try {
      const maker = await RowMaker.open(
        session,
        samples,
        table,
        green.find(({ sql }) => sql === table.sql),
      );
      await session.attempt(() => fillTable(session, maker, table));
    } catch (error) {
      const refusal = asSqlError(error);
      if (!refusal) throw error;
      notes.push(
        `No row could be generated for ${table.label} (${refusal.message}); --real-rows would give it some.`,
      );
    }
  }
  for (const sql of undo) await session.query(sql);
  return notes;
}

/** Moves each column's sequence past the rows, which were given their keys. */
export async function advanceSequences(session: Session, tables: readonly Shape[]): Promise<void> {
  for (const { sql, columns } of tables) {
    for (const { name } of columns.filter(({ numbered, type }) => numbered && type.includes('int'))) {
      const text = `SELECT setval(pg_get_serial_sequence($1, $2), max(${quoteName(name)})) FROM ${sql}`;
      // A sequence that starts above the rows refuses, and is past them already.
      await session.attempt(() => session.query(text, [sql, name])).catch(() => undefined);
    }
  }
}
