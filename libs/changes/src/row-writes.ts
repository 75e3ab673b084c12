import { requiredMessage } from '@teal/editing';
import { t } from '@teal/i18n';
import { type Assignments, fieldWithRole, isRequired, type Model, type StoredRow } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';
import { explainListenerFailure } from './constraint-errors.js';
import { withDependantsRecorded } from './delete/record-dependants.js';
import type { Note } from './journal.js';
import { insertRow, removeRow, updateRow } from './statements.js';
import type { Write } from './write.js';

// One row's statement, with its entity's listeners and its note in the journal. Nothing here asks for a right.

/** The required fields that have no value, as errors. */
function requireFields({ fields }: Model, assignments: Assignments): void {
  const missing = [...fields.values()].filter((field) => isRequired(field) && !assignments.has(field));
  if (missing.length > 0)
    throw FieldErrors.of(
      missing.map(({ name }) => name),
      requiredMessage(),
    );
}

/** Runs between the row's statement and the listeners that hear of it. */
type Meanwhile = (row: StoredRow, note: Note) => Promise<void>;

/** `restored` are the values of a deleted row that comes back, which no listener or hook replaces. */
export async function insertOne(
  { session, journal }: Write,
  admin: ModelAdmin,
  assignments: Assignments,
  meanwhile?: Meanwhile,
  restored?: Assignments,
): Promise<StoredRow> {
  const { model } = admin;
  const prepared = await model.lifecycle.beforeInsert(session, assignments).catch((error: unknown) => {
    // A listener commonly trips over a field that it expects to be there.
    if (error instanceof TypeError) requireFields(model, assignments);
    return explainListenerFailure(error);
  });
  // A blank field is missing only once no listener or trigger can still fill it in.
  const values = restored ? new Map([...prepared.assignments, ...restored]) : prepared.assignments;
  if (!model.table.hasInsertTrigger) requireFields(model, values);
  const row = await insertRow(session, model, values);
  const note = journal.saved(admin, restored ? 'restore' : 'add', undefined, row);
  await meanwhile?.(row, note);
  await prepared.finish(row).catch(explainListenerFailure);
  return row;
}

export async function updateOne(
  { session, journal }: Write,
  admin: ModelAdmin,
  before: StoredRow,
  assignments: Assignments,
  meanwhile?: Meanwhile,
): Promise<StoredRow> {
  const { model } = admin;
  const prepared =
    assignments.size > 0
      ? await model.lifecycle.beforeUpdate(session, before, assignments).catch(explainListenerFailure)
      : undefined;
  if (
    model.key.some(
      (field) =>
        prepared?.assignments.has(field) &&
        prepared.assignments.get(field)?.text !== before.get(field.column),
    )
  )
    throw FieldErrors.of([], t`A row's key cannot be changed.`);
  const row = prepared ? await updateRow(session, model, before, prepared.assignments, 'update') : before;
  const note = journal.saved(admin, 'change', before, row);
  await meanwhile?.(row, note);
  await prepared?.finish(row).catch(explainListenerFailure);
  return row;
}

/** `allow` runs after the listeners, as they may clear away the rows that would protect this one. */
export async function removeOne(
  write: Write,
  admin: ModelAdmin,
  before: StoredRow,
  allow?: () => Promise<void>,
): Promise<Note> {
  const { session, journal } = write;
  const { model } = admin;
  const prepared = await model.lifecycle.beforeDelete(session, before).catch(explainListenerFailure);
  await allow?.();
  const soft = fieldWithRole(model, 'deleted') !== undefined;
  const after = soft
    ? await updateRow(session, model, before, prepared.assignments, 'soft-delete')
    : undefined;
  if (!soft) await withDependantsRecorded(write, admin, [before], () => removeRow(session, model, before));
  await prepared.finish(after).catch(explainListenerFailure);
  return journal.deleted(admin, before);
}
