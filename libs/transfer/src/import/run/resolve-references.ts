import { formatNumber, t } from '@teal/i18n';
import { parseRowId, type StoredRow, ValueError } from '@teal/model';
import { valueText } from '../../value-text.js';
import { ABSENT, type Parent } from '../file-row.js';
import { listItems, storedText } from '../given-values.js';
import { isLinks, type Reference } from '../mapping/targets.js';
import { replacesKeys } from '../numbered-keys.js';
import type { ImportColumn } from '../recipe.js';
import { findNamed, whyNotNamed } from './references.js';
import type { RowWork } from './row-work.js';
import type { Wave } from './wave.js';

const parentOf = ({ row }: RowWork, column: ImportColumn): Parent | undefined =>
  row.parents?.find(({ place }) => place === column.place);

const isLabel = ({ row }: RowWork, { place, reference }: ImportColumn): boolean =>
  reference?.by !== undefined || (row.labels?.includes(place) ?? false);

function leavePending(work: RowWork, { field }: ImportColumn): void {
  if (field) (work.pending ??= new Set()).add(field);
}

/** A key that names another row of the file means that row, even where it has been given a new key. */
function followKey(
  { admin, earlier, dryRun }: Wave,
  work: RowWork,
  column: ImportColumn,
  parent: number,
  replaced: boolean,
): void {
  const result = earlier.get(parent);
  if (dryRun && result?.outcome === 'added') return leavePending(work, column);
  const key = column.reference?.key;
  // Within a circle, whether the parent exists is known only once the rows have been matched.
  if (!replaced || work.ring.some(({ row }) => row.number === parent)) return;
  const stored = result?.id ? parseRowId(admin.model, result.id) : undefined;
  if (!stored)
    return work.refuse(column.place, t`Row ${formatNumber(parent)}, which it refers to, was refused.`);
  if (key && stored.get(key) !== undefined)
    work.values[column.place] = valueText(column.type, stored.get(key));
}

async function resolveLabels(
  wave: Wave,
  column: ImportColumn,
  reference: Reference,
  rows: readonly RowWork[],
): Promise<void> {
  const { place, field } = column;
  const named = await findNamed(
    wave.session,
    reference,
    rows.flatMap((work) => work.text(place) ?? []),
  );
  for (const work of rows) {
    const found = named.get(work.text(place) ?? '') ?? 'none';
    const promised = wave.dryRun ? wave.earlier.get(parentOf(work, column)?.number ?? 0)?.outcome : undefined;
    if (found === 'none' && (promised === 'added' || promised === 'changed')) {
      leavePending(work, column);
      work.values[place] = ABSENT;
    } else if (typeof found === 'string' || promised === 'added') {
      work.refuse(place, whyNotNamed(reference, typeof found === 'string' ? found : 'several'));
    } else if (field) {
      work.values[place] = valueText(field.type, found.get(reference.key));
    }
  }
}

async function resolveLinks(
  { session, rows }: Wave,
  { place }: ImportColumn,
  reference: Reference,
): Promise<void> {
  const lists = new Map<RowWork, string[]>();
  for (const work of rows.filter(({ values }) => values[place] !== ABSENT)) {
    try {
      lists.set(
        work,
        listItems(work.text(place) ?? '').flatMap((item) => (item === null ? [] : String(item))),
      );
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      work.refuse(place, error.message);
    }
  }
  const texts = [...lists.values()].flat();
  const areKeys =
    !reference.key.type.textual && texts.every((text) => storedText(reference.key.type, text) !== undefined);
  const named = await findNamed(session, reference, texts, areKeys);
  for (const [work, list] of lists) {
    const targets: StoredRow[] = [];
    for (const text of list) {
      const found = named.get(text) ?? 'none';
      if (typeof found === 'string') work.refuse(place, `${text}: ${whyNotNamed(reference, found)}`);
      else targets.push(found);
    }
    (work.links ??= new Map()).set(place, targets);
  }
}

/** Turns labels into keys, and keys of the file's own rows into those that they have now. */
export async function resolveReferences(wave: Wave): Promise<void> {
  const { access, admin, recipe, rows } = wave;
  const replaced = recipe.mode !== 'update' && (await replacesKeys(access, admin));
  for (const column of recipe.columns) {
    const { place, reference } = column;
    if (reference && isLinks(column)) {
      await resolveLinks(wave, column, reference);
      continue;
    }
    const labelled: RowWork[] = [];
    for (const work of rows) {
      if (work.text(place) === undefined) continue;
      const parent = parentOf(work, column);
      if (parent?.byKey) followKey(wave, work, column, parent.number, replaced);
      else if (isLabel(work, column)) labelled.push(work);
    }
    if (reference && labelled.length > 0) await resolveLabels(wave, column, reference, labelled);
  }
}
