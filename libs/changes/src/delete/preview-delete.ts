import type { TableRow } from '@teal/admin';
import type { DeletePreview, Dependants } from '@teal/contracts';
import { type Address, findPlace } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { fieldWithRole, type Model, type StoredRow } from '@teal/model';
import { TealError } from '@teal/platform';
import { findRow, noSuchRow, rowLabel } from '@teal/rows';
import { lockFor } from '../statements.js';
import type { ReadContext } from '../write-context.js';
import { describeDependants } from './describe-dependants.js';

const standsInTheWay = ({ effect, forbidden }: Dependants): boolean => effect === 'protect' || forbidden;

/** Only once `getDeletedObjects` has seen them, which may tell them apart by their labels. */
function translated(dependants: Dependants): Dependants {
  const { label, labelPlural, field } = dependants;
  return {
    ...dependants,
    label: translate(label),
    labelPlural: translate(labelPlural),
    field: translate(field),
  };
}

type Consequences = Omit<DeletePreview, 'label'>;

/** What deleting some rows would do, with the say of `getDeletedObjects`. */
export async function consequencesOf(
  context: ReadContext,
  rows: readonly StoredRow[],
): Promise<Consequences> {
  const { access, admin } = context;
  const { model, options } = admin;
  const soft = fieldWithRole(model, 'deleted') !== undefined;
  const found = soft ? [] : await describeDependants(context, rows);
  const said = await options.getDeletedObjects?.({
    ...access.request,
    rows: rows.map((row) => model.lifecycle.materialize(row) as TableRow),
    dependants: found,
  });
  const { dependants: kept = found, notes = [], refusals = [] } = said ?? {};
  return {
    soft,
    allowed: !found.some(standsInTheWay) && refusals.length === 0,
    dependants: found.filter((each) => standsInTheWay(each) || kept.includes(each)).map(translated),
    notes: notes.map((note) => translate(note)),
    refusals: refusals.map((refusal) => translate(refusal)),
  };
}

export async function previewOf(context: ReadContext, row: StoredRow): Promise<DeletePreview> {
  return { label: rowLabel(context.admin, row), ...(await consequencesOf(context, [row])) };
}

/** Why a deletion is not allowed, as an error. */
export function deleteRefusal({ label }: Model, { dependants, refusals }: Consequences): TealError {
  const subject = inSentence(label);
  const names = (list: readonly Dependants[]): string =>
    [...new Set(list.map((each) => inSentence(each.labelPlural)))].reduce(
      (earlier, name) => (earlier ? t`${earlier} and ${name}` : name),
      '',
    );
  const protecting = dependants.filter(({ effect }) => effect === 'protect');
  if (refusals.length > 0) return new TealError('conflict', refusals.join(' '), { dependants });
  if (protecting.length > 0)
    return new TealError(
      'conflict',
      t`This ${subject} cannot be deleted while ${names(protecting)} depend on it.`,
      { dependants },
    );
  const forbidden = names(dependants.filter((each) => each.forbidden));
  return new TealError(
    'forbidden',
    t`Deleting this ${subject} would also delete ${forbidden} that you may not delete.`,
    { dependants },
  );
}

export async function deletableRow(
  { session, access, admin }: ReadContext,
  id: string,
  lock: boolean,
): Promise<StoredRow> {
  await access.require(admin, 'delete');
  const row = await findRow(session, access, admin, id, {
    lock: lock ? lockFor(admin.model, 'UPDATE') : undefined,
  });
  if (!row) throw noSuchRow(admin);
  await access.require(admin, 'delete', row);
  return row;
}

export async function previewDelete(context: ReadContext, id: string): Promise<DeletePreview> {
  return previewOf(context, await deletableRow(context, id, false));
}

/** Whether nothing stands in the way of a row's deletion, but it reaches more rows than a request should. */
export async function takesManyAlong(context: ReadContext, id: string): Promise<boolean> {
  const { model } = context.admin;
  if (fieldWithRole(model, 'deleted') || model.table.referencedBy.length === 0) return false;
  const row = await deletableRow(context, id, false);
  const isHuge = (await describeDependants(context, [row])).some(({ more }) => more);
  return isHuge && (await previewOf(context, row)).allowed;
}

export async function previewInlineDelete(
  { session, access, admin }: ReadContext,
  address: Address,
): Promise<DeletePreview> {
  const place = await findPlace(session, access, admin, address);
  if (!place.within || !place.row)
    throw new TealError('bad-request', t`End "at" with the id of an inline's row.`);
  await place.require('delete');
  return previewOf({ session, access, admin: place.admin }, place.row);
}
