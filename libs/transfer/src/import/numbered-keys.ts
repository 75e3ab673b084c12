import type { Access } from '@teal/access';
import { formOf, Place } from '@teal/editing';
import { arrayLiteral, type Column, type Field, type Model, type Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { select } from '@teal/rows';
import { EVERY_ROW } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { fillsItself } from './mapping/targets.js';

/** The field that starts the key, if a sequence numbers it. */
export function numberedKey({ key: [first] }: Model): Field | undefined {
  return first?.column.numbered && first.column.type.widget === 'integer' ? first : undefined;
}

/** Whether a new row gets a key of its own, whatever the file says. */
export async function replacesKeys(access: Access, admin: ModelAdmin): Promise<boolean> {
  const { entries } = await formOf(new Place(access, admin), 'import');
  return admin.model.key.some(
    (field) => fillsItself(admin.model, field) && !entries.get(field.name)?.writable,
  );
}

/** Over all rows, also those that the person may not see. It is never shown. */
export async function highestKey(
  session: Session,
  table: Table,
  column: Column,
): Promise<bigint | undefined> {
  const order = [{ steps: [], column, descending: true }];
  const [last] = await select(session, { table, outputs: [{ column }], where: EVERY_ROW, order, limit: 1 });
  const text = last?.row.get(column);
  return text ? BigInt(text) : undefined;
}

/**
 * Moves a column's sequence past numbers that were given, so that the application's next row does not meet one. A
 * number near the sequence's end is passed over: it is a marker or a slip, and following it would use the sequence up.
 * False if the role may not.
 */
export async function advanceSequence(
  session: Session,
  table: Table,
  column: Column,
  given: readonly string[],
): Promise<boolean> {
  const [sequence] = await session.query<{ name: string; highest: string | null; allowed: boolean }>(
    `SELECT seqrelid::regclass::text AS name,
       (SELECT max(number) FROM unnest($3::numeric[]) number WHERE number BETWEEN seqmin AND seqmax * 0.9)::bigint AS highest,
       has_sequence_privilege(seqrelid, 'UPDATE') AND has_sequence_privilege(seqrelid, 'SELECT') AS allowed
     FROM pg_sequence WHERE seqincrement > 0 AND seqrelid IN (
       SELECT pg_get_serial_sequence($1::oid::regclass::text, $2::text)::regclass::oid
       UNION SELECT refobjid FROM pg_depend JOIN pg_attrdef d ON classid = 'pg_attrdef'::regclass AND objid = d.oid
         JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum WHERE adrelid = $1 AND attname = $2::text)`,
    [table.oid, column.name, arrayLiteral(given)],
  );
  if (!sequence?.highest) return true;
  const { name, highest, allowed } = sequence;
  // The name comes from the catalog, already quoted.
  if (allowed)
    await session.query(`SELECT setval($1::regclass, $2) FROM ${name} WHERE last_value <= $2`, [
      name,
      highest,
    ]);
  return allowed;
}
