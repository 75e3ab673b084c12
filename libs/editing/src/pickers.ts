import { Access } from '@teal/access';
import type { ListQuery, QueryOf, ResponseOf } from '@teal/contracts';
import { t } from '@teal/i18n';
import { isField, namedSubjects, type Relation, relationOfField } from '@teal/model';
import { Database, Session, TealError } from '@teal/platform';
import { listChoices, Listing, targetsOf } from '@teal/rows';
import { all, EVERY_ROW, NO_ROW, not } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { type Address, findPlace } from './find-place.js';
import { narrowingOf } from './narrowing.js';
import { Place } from './place.js';

/** With no address, the model's hooks are asked as for a new row, whatever the person's right on it. */
function placeFor(session: Session, access: Access, admin: ModelAdmin, address: Address): Promise<Place> {
  return address.id === undefined && address.at === undefined
    ? Promise.resolve(new Place(access, admin))
    : findPlace(session, access, admin, address);
}

function ownRelation({ model }: Place, name: string): Relation | undefined {
  const [subject] = namedSubjects(model, name);
  return subject && isField(subject) ? relationOfField(model, subject) : subject;
}

/** What a form's picker offers, or a filter's. */
export async function pickerChoices(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  query: QueryOf<'listChoices'>,
): Promise<ResponseOf<'listChoices'>> {
  const place = await placeFor(session, access, admin, query);
  const relation = query.for === 'filter' ? undefined : ownRelation(place, query.field);
  if (query.linked && relation?.kind !== 'many-to-many')
    throw new TealError('bad-request', t`"linked" needs a many-to-many field.`);
  const linked =
    relation && place.row && access.sight.step(relation, place.row) ? targetsOf(relation, place.row) : NO_ROW;
  // What is linked stays so, also where it could not be chosen again.
  const offered = relation && query.linked !== 'true' ? await narrowingOf(place, relation) : EVERY_ROW;
  const narrowed = all([
    offered,
    query.linked === undefined ? EVERY_ROW : query.linked === 'true' ? linked : not(linked),
  ]);
  return listChoices(session, access, place.admin, query, narrowed);
}

/** A list, narrowed to what a form's field allows when its `picker` names one. */
export async function openListing(
  data: Database,
  access: Access,
  admin: ModelAdmin,
  query: ListQuery,
): Promise<Listing> {
  if (query.picker === undefined) return new Listing(access, admin, query);
  const given = new URLSearchParams(query.picker);
  const owner = access.site.withKey(given.get('model') ?? '');
  const refusal = new TealError('bad-request', t`"picker" does not name a field that points at this model.`);
  if (!owner || !(await access.canAny(owner))) throw refusal;
  const address = { id: given.get('id') ?? undefined, at: given.has('at') ? given.getAll('at') : undefined };
  const place = await data.read((session) => placeFor(session, access, owner, address));
  const relation = ownRelation(place, given.get('field') ?? '');
  if (relation?.target !== admin.model) throw refusal;
  return new Listing(access, admin, query, await narrowingOf(place, relation));
}
