import type { RowDetail } from '@teal/contracts';
import { FieldErrors } from '@teal/platform';
import { explainListenerFailure } from '../constraint-errors.js';
import { insertRow } from '../statements.js';
import type { WriteContext } from '../write-context.js';
import { finishSave } from './finish-save.js';
import { readSubmission, requireFields, type SubmittedValues } from './read-submission.js';

export async function addRow(context: WriteContext, values: SubmittedValues): Promise<RowDetail> {
  const { session, access, admin } = context;
  const { model } = admin;
  await access.require(admin, 'add');

  const errors = new FieldErrors();
  const { assignments, linkEdits } = await readSubmission(context, values, undefined, errors);
  // A blank field is missing only once no listener or trigger can still fill it in.
  const triggered = model.table.hasInsertTrigger;
  if (!triggered && !model.lifecycle.fillsFields) requireFields(context, assignments, errors);
  errors.throwIfAny();
  const prepared = await model.lifecycle.beforeInsert(session, assignments).catch((error: unknown) => {
    // A listener commonly trips over a field that it expects to be there.
    if (error instanceof TypeError) requireFields(context, assignments, errors);
    errors.throwIfAny();
    return explainListenerFailure(error);
  });
  if (!triggered) requireFields(context, prepared.assignments, errors);
  errors.throwIfAny();

  return finishSave(context, {
    action: 'add',
    row: await insertRow(session, model, prepared.assignments),
    prepared,
    linkEdits,
  });
}
