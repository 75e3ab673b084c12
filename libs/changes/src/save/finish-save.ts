import type { Action, LinkChange } from '@teal/audit-log';
import type { RowDetail } from '@teal/contracts';
import { inSentence, type PreparedWrite, rowId, type StoredRow } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { findRow, readRowDetail } from '@teal/rows';
import { explainListenerFailure } from '../constraint-errors.js';
import { recordChange } from '../record-change.js';
import type { WriteContext } from '../write-context.js';
import { applyLinkEdit, type LinkEdit } from './many-to-many.js';

interface Written {
  readonly action: Action;
  readonly before?: StoredRow;
  readonly row: StoredRow;
  readonly prepared?: PreparedWrite;
  readonly linkEdits: readonly LinkEdit[];
}

/** What follows the row's own statement: its links, its listeners, the audit entry and the answer. */
export async function finishSave(
  context: WriteContext,
  { action, before, row, prepared, linkEdits }: Written,
): Promise<RowDetail> {
  const { session, access, admin } = context;
  const links: LinkChange[] = [];
  for (const linkEdit of linkEdits)
    links.push(...[(await applyLinkEdit(session, linkEdit, row)) ?? []].flat());
  await prepared?.finish(row).catch(explainListenerFailure);

  const id = rowId(admin.model, row) ?? '';
  const after = await findRow(session, access, admin, id);
  if (!after)
    throw FieldErrors.of(
      [],
      `With these values the ${inSentence(admin.model.label)} would be outside the rows that you may see.`,
    );
  await recordChange(context, action, { before, after, links });

  if (await access.can(admin, 'view', after)) return readRowDetail(session, access, admin, id);
  // Someone who may only add learns nothing of what the database filled in.
  const permissions = await access.permissions(admin, after);
  return {
    id,
    label: admin.model.label,
    values: {},
    links: {},
    permissions,
    readOnlyFields: [],
    manyToMany: {},
    related: [],
  };
}
