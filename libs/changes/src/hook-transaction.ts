import { logEntries, type Transaction } from '@teal/admin';
import { t, translate } from '@teal/i18n';
import { isField, namedSubjects, type StoredRow } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { noSuchRow, rowsById } from '@teal/rows';
import { compileConfigured, EVERY_ROW } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { asRefusal } from './check/verdict.js';
import { explainDeleteFailure } from './constraint-errors.js';
import { insertOne, removeOne, updateOne } from './row-writes.js';
import type { Write } from './write.js';

function adminOf({ access, source }: Write, target: unknown): ModelAdmin {
  const found = access.site.find(target, undefined, source);
  if ('code' in found) throw new Error(`A hook names a model that Teal cannot find. ${found.message}`);
  const reason = access.site.readOnlyReason(found);
  if (reason) throw new Error(`A hook cannot write ${found.model.labelPlural}. ${reason}`);
  return found;
}

async function lockedRow({ session }: Write, admin: ModelAdmin, id: string | number): Promise<StoredRow> {
  const [row] = (await rowsById(session, admin, [String(id)], EVERY_ROW, 'NO KEY UPDATE')).values();
  if (!row) throw noSuchRow(admin);
  return row;
}

/** Errors name this model's fields, which are not those of the form that the person sees. */
async function save(
  write: Write,
  admin: ModelAdmin,
  before: StoredRow | undefined,
  values: object,
): Promise<never> {
  const { model } = admin;
  const unknown = Object.keys(values).find((name) => !namedSubjects(model, name).some(isField));
  if (unknown !== undefined)
    throw new Error(`A hook sets "${unknown}", which is no column of ${model.label}.`);
  const draft = model.lifecycle.draft(before, new Map());
  Object.assign(draft.object, values);
  try {
    draft.refresh(
      await (before
        ? updateOne(write, admin, before, draft.changes())
        : insertOne(write, admin, draft.changes())),
    );
  } catch (error) {
    const refusal = asRefusal(error, model);
    throw refusal ? FieldErrors.of([], t`${translate(model.label)}: ${refusal.toError().message}`) : error;
  }
  return draft.object as never;
}

export function hookTransaction(write: Write): Transaction {
  return {
    add: async (target, values) => save(write, adminOf(write, target), undefined, values),
    async change(target, id, values) {
      const admin = adminOf(write, target);
      return save(write, admin, await lockedRow(write, admin, id), values);
    },
    async delete(target, id) {
      const admin = adminOf(write, target);
      await removeOne(write, admin, await lockedRow(write, admin, id)).catch((error: unknown) => {
        throw explainDeleteFailure(error, admin.model);
      });
    },
    async log(target, id, message) {
      const admin = adminOf(write, target);
      const row = await lockedRow(write, admin, id);
      const note = write.journal.saved(admin, 'change', row, row);
      note.message = [note.message ?? [], String(message)].flat().join(' ');
    },
    logEntries: (filter) => logEntries(write.session, filter),
    async query(statement) {
      const { text, values } = compileConfigured(statement);
      return write.session.query(text, values);
    },
    manager<Manager>() {
      if (!write.session.runner)
        throw new Error('transaction.manager() needs a dataSource in the configuration.');
      return write.session.runner.manager as Manager;
    },
  };
}
