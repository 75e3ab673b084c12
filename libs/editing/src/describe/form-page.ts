import { Access } from '@teal/access';
import type { TableRow } from '@teal/admin';
import type { FormPage, QueryOf, ResponseOf } from '@teal/contracts';
import { Session } from '@teal/platform';
import { despiteHidden, noSuchRow, relatedLists, rowsById } from '@teal/rows';
import { type ModelAdmin, optionValue } from '@teal/site';
import { findInline, findPlace } from '../find-place.js';
import { Place } from '../place.js';
import { RowDescriber } from './row-describer.js';

/** An address from the configuration, unless following it would run a script. */
export function safeAddress(address: unknown): string | undefined {
  return typeof address === 'string' && /^(https?:\/\/|\/(?![/\\]))[^\p{Cc}]*$/iu.test(address)
    ? address
    : undefined;
}

async function siteAddress({ admin, model, row, access }: Place): Promise<string | null> {
  const { viewOnSite = true } = admin.options;
  if (!row || viewOnSite === false) return null;
  const object = model.lifecycle.materialize(access.grants(admin).censor(row)) as TableRow;
  if (viewOnSite !== true) return safeAddress(await viewOnSite({ ...access.request, row: object })) ?? null;
  const { getAbsoluteUrl } = model.lifecycle.hasMember('getAbsoluteUrl') ? object : {};
  return (
    safeAddress(typeof getAbsoluteUrl === 'function' ? await getAbsoluteUrl.call(object) : getAbsoluteUrl) ??
    null
  );
}

/**
 * For a parent with very many rows PostgreSQL would scan their table, expecting to meet a page of them soon. They
 * often lie together at its end, and the foreign key's index finds them either way.
 */
async function preferIndexes(session: Session): Promise<void> {
  await session.query('SET LOCAL enable_seqscan = off');
}

export async function offersSaveAs(place: Place): Promise<boolean> {
  const { access, admin, row, request } = place;
  return (
    row !== undefined &&
    (await optionValue(admin.options.saveAs ?? false, request)) &&
    access.can(admin, 'add')
  );
}

export async function readFormPage(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  query: QueryOf<'getForm'>,
): Promise<FormPage> {
  const place = await findPlace(session, access, admin, query);
  await preferIndexes(session);
  const describer = new RowDescriber(session);
  const [row] = place.row
    ? await describer.stored([place], 0)
    : [await describer.blank(place, 0, query.initial)];
  if (!row) throw noSuchRow(admin);
  const { saveAsContinue = true, saveOnTop = false } = admin.options;
  return {
    forms: describer.table.forms,
    row,
    permissions: await access.permissions(admin, place.row),
    related: place.row ? await relatedLists(access, admin, place.row) : [],
    saveAs: await offersSaveAs(place),
    saveAsContinue: await optionValue(saveAsContinue, place.request),
    saveOnTop: await optionValue(saveOnTop, place.request),
    viewOnSite: (await despiteHidden(access, () => siteAddress(place))) ?? null,
  };
}

export async function readInlinePage(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  query: QueryOf<'getInline'>,
): Promise<ResponseOf<'getInline'>> {
  const { parent, inline } = await findInline(session, access, admin, query);
  await preferIndexes(session);
  const describer = new RowDescriber(session);
  const content = await describer.content(parent, inline, query.offset, 0);
  return { forms: describer.table.forms, content };
}

/** A row that the person may not open is left out, and one that they may not change is read-only. */
export async function readListForms(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  ids: readonly string[],
): Promise<ResponseOf<'getListForms'>> {
  const places: Place[] = [];
  for (const row of (await rowsById(session, admin, ids, await access.scope(admin))).values()) {
    const place = new Place(access, admin, row);
    if (await place.may('view')) places.push(place);
  }
  const describer = new RowDescriber(session);
  return { rows: await describer.stored(places, 0, 'list'), forms: describer.table.forms };
}
