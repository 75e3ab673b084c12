import type { Access } from '@teal/access';
import { columnsOf, inSentence, parseRowId, type StoredRow } from '@teal/model';
import { asSqlError, isDataError, type Session, TealError } from '@teal/platform';
import { all, matching, type Select, type Selected } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { select } from './select.js';

export function noSuchRow(admin: ModelAdmin): TealError {
  return new TealError(
    'not-found',
    `There is no such ${inSentence(admin.model.label)}. It may have been deleted.`,
  );
}

/** The row with an id, if it is in the person's scope. A row outside it is not found, like one that does not exist. */
export async function selectById(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  id: string,
  shape: Pick<Select, 'outputs' | 'joins' | 'lock'> & { trashed?: boolean },
): Promise<Selected | undefined> {
  const { model } = admin;
  const key = parseRowId(model, id);
  if (!key) return undefined;
  const where = all([
    matching(columnsOf(model.key), [key]),
    await (shape.trashed ? access.trash(admin) : access.scope(admin)),
  ]);
  const [found, twin] = await select(session, {
    outputs: shape.outputs,
    joins: shape.joins,
    lock: shape.lock,
    table: model.table,
    where,
    limit: 2,
  }).catch((error: unknown) => {
    // Only PostgreSQL can tell that an id is no value of a key's type, such as inet.
    const keyIsChecked = model.key.some((field) => field.type.checkedByDatabase);
    throw keyIsChecked && isDataError(asSqlError(error)) ? noSuchRow(admin) : error;
  });
  // A key is not unique across tables that inherit from one another, nor where only an entity declares it.
  if (twin)
    throw new TealError('conflict', 'Several rows have this key, so Teal cannot tell which is meant.');
  return found;
}

/** Every column of a row, secrets too: for hooks and writes, never for an answer. */
export async function findRow(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  id: string,
  options: { lock?: Select['lock']; trashed?: boolean } = {},
): Promise<StoredRow | undefined> {
  const outputs = columnsOf(admin.model.fields.values()).map((column) => ({ column }));
  return (await selectById(session, access, admin, id, { outputs, ...options }))?.row;
}
