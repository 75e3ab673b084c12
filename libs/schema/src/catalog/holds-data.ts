import type { Queryable } from '@teal/platform';
import type { DataPlace } from '../plan/plan.js';
import { quoteName, quoteTable } from '../sql/names.js';

export async function holdsData(db: Queryable, { table, column }: DataPlace): Promise<boolean> {
  const where = column === undefined ? '' : ` WHERE ${quoteName(column)} IS NOT NULL`;
  return (await db.query(`SELECT FROM ${quoteTable(table)}${where} LIMIT 1`)).length > 0;
}
