import { uniqueSentence } from '@teal/changes';
import { columnsOf, rowId, withAssignments } from '@teal/model';
import { EVERY_ROW, isEveryRow } from '@teal/selection';
import { lookUp } from '../../look-up.js';
import { uniqueSets } from '../mapping/choose-key.js';
import type { RowWork } from './row-work.js';
import type { Wave } from './wave.js';

/**
 * Refuses the rows whose unique values are taken. The constraint would too, but one row to a try, and a file that was
 * imported before has nothing but such rows.
 */
export async function checkUnique(
  { session, access, admin, recipe }: Wave,
  works: readonly RowWork[],
): Promise<void> {
  const { model } = admin;
  const seesAll = isEveryRow(await access.scope(admin));
  for (const fields of uniqueSets(model)) {
    // Looking for the rows to update has shown as much.
    if (seesAll && recipe.key.length > 0 && recipe.key.every((field) => fields.includes(field))) continue;
    const columns = columnsOf(fields);
    const rows = works.filter(
      ({ plan, isRefused }) => !isRefused && fields.some((field) => plan?.assignments.has(field)),
    );
    const tuples = rows.map(({ stored, plan }) => {
      const next = withAssignments(stored, plan?.assignments ?? new Map());
      return columns.map((column) => next.get(column) ?? null);
    });
    const found = await lookUp(session, {
      table: model.table,
      columns,
      tuples,
      where: EVERY_ROW,
      outputs: columnsOf(model.key),
    });
    const leaving = new Set(rows.flatMap(({ stored }) => (stored && rowId(model, stored)) ?? []));
    for (const [index, work] of rows.entries()) {
      if (found[index]?.some((holder) => !leaving.has(rowId(model, holder) ?? '')))
        work.refuse(recipe.columnOf(fields[0])?.place ?? null, uniqueSentence(model, columns));
    }
  }
}
