import { guardOf } from '@teal/access';
import { formatNumber, inSentence, t } from '@teal/i18n';
import { columnsOf, rowId, ValueError } from '@teal/model';
import type { Cell } from '@teal/platform';
import { all, NO_ROW } from '@teal/selection';
import { wholeColumns } from '@teal/site';
import { lookUp } from '../../look-up.js';
import { givenWire } from '../given-values.js';
import { joined } from '../joined.js';
import type { ImportColumn } from '../recipe.js';
import type { RowWork } from './row-work.js';
import type { Wave } from './wave.js';

function keyText(work: RowWork, { place, field, type }: ImportColumn): Cell {
  const text = work.text(place);
  const stored = field?.type ?? type;
  try {
    return text === undefined ? null : stored.fromWire(givenWire(stored, text));
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    work.refuse(place, error.message);
    return null;
  }
}

/** Finds and locks the stored row that each of the file's rows means, among those that the person may see. */
export async function matchRows({
  session,
  access,
  admin,
  recipe,
  dryRun,
  rows: given,
}: Wave): Promise<void> {
  const { model } = admin;
  const key = recipe.columnsOf(recipe.key);
  const first = key?.[0];
  if (!key || !first) return;
  const rows = given.filter((work) => !work.hasFault(null) && !work.row.fresh);
  const tuples = rows.map((work) => key.map((column) => keyText(work, column)));
  const found = await lookUp(session, {
    table: model.table,
    columns: columnsOf(recipe.key),
    tuples,
    where: all([await access.scope(admin), guardOf(access.grants(admin), recipe.key) ?? NO_ROW]),
    outputs: wholeColumns(admin),
    lock: dryRun ? undefined : 'NO KEY UPDATE',
  });
  const what = joined(key.map(({ label }) => inSentence(label)));
  const taken = new Map<string | null, number>();
  for (const [index, work] of rows.entries()) {
    const [stored, twin] = found[index] ?? [];
    const earlier = stored && taken.get(rowId(model, stored));
    if (twin) work.refuse(first.place, t`Several ${inSentence(model.labelPlural)} have this ${what}.`);
    else if (earlier) work.refuse(first.place, t`Row ${formatNumber(earlier)} has the same ${what}.`);
    else if (stored) taken.set(rowId(model, (work.stored = stored)), work.row.number);
    else if (recipe.mode === 'update' && !key.some(({ place }) => work.hasFault(place))) {
      const isBlank = tuples[index]?.includes(null);
      work.refuse(
        first.place,
        isBlank
          ? t`It needs its ${what}, to find the row to update.`
          : t`No ${inSentence(model.label)} has this ${what}.`,
      );
    }
  }
}
