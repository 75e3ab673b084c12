import { isDeepStrictEqual } from 'node:util';
import type { RowDetail } from '@teal/contracts';
import { type Model, type StoredRow, toWire, type Wire } from '@teal/model';
import { FieldErrors, TealError } from '@teal/platform';
import { findRow, noSuchRow } from '@teal/rows';
import { explainListenerFailure } from '../constraint-errors.js';
import { updateRow } from '../statements.js';
import type { WriteContext } from '../write-context.js';
import { finishSave } from './finish-save.js';
import { readSubmission, type SubmittedValues } from './read-submission.js';

/** Compared as JSON would carry it, where -0 is 0. */
const sameOnTheWire = (a: unknown, b: Wire): boolean => isDeepStrictEqual(a, JSON.parse(JSON.stringify(b)));

function refuseIfChanged(model: Model, row: StoredRow, was: SubmittedValues, errors: FieldErrors): void {
  const conflicts = new Map<string, Wire>();
  for (const [name, seen] of Object.entries(was)) {
    const field = model.fields.get(name);
    if (!field || field.secret) {
      errors.add(name, '"was" can only hold fields that you have read.');
      continue;
    }
    const present = toWire(field.type, row.get(field.column) ?? null);
    if (!sameOnTheWire(seen, present)) conflicts.set(name, present);
  }
  if (conflicts.size === 0) return;
  const message = `Someone else changed ${[...conflicts.keys()].join(', ')} after you read the row. Nothing was saved.`;
  throw new TealError('conflict', message, { conflicts: Object.fromEntries(conflicts) });
}

/** Writes only the fields whose value is new, so two people who change different fields both win. */
export async function changeRow(
  context: WriteContext,
  id: string,
  given: { values: SubmittedValues; was?: SubmittedValues },
): Promise<RowDetail> {
  const { session, access, admin } = context;
  const { model } = admin;
  await access.require(admin, 'change');
  const before = await findRow(session, access, admin, id, { lock: 'NO KEY UPDATE' });
  if (!before) throw noSuchRow(admin);
  await access.require(admin, 'change', before);

  const errors = new FieldErrors();
  refuseIfChanged(model, before, given.was ?? {}, errors);
  const { assignments, linkEdits } = await readSubmission(context, given.values, before, errors);
  errors.throwIfAny();
  if (assignments.size === 0)
    return finishSave(context, { action: 'change', before, row: before, linkEdits });

  const prepared = await model.lifecycle
    .beforeUpdate(session, before, assignments)
    .catch(explainListenerFailure);
  const row = await updateRow(session, model, before, prepared.assignments, 'update');
  return finishSave(context, { action: 'change', before, row, prepared, linkEdits });
}
