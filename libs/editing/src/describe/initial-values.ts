import type { Reach } from '@teal/access';
import type { FormRow, Link, Wire } from '@teal/contracts';
import { fieldOfColumn, namedSubjects, relationOfField, ValueError, type ValueType } from '@teal/model';
import { asSqlError, isDataError, Session } from '@teal/platform';
import { selectLinks } from '@teal/rows';
import { all, among, type Condition, withIds } from '@teal/selection';
import type { FormEntry, ResolvedForm } from '../form/form.js';
import { narrowingOf } from '../narrowing.js';
import { Place } from '../place.js';
import { shownEntries } from './describe-form.js';

type Initial = Pick<FormRow, 'values' | 'links' | 'manyToMany'>;

const MOST_LINKS = 100;

/** Undefined for text that is no value of the type: as in Django, an address with a bad value still opens the form. */
function fromAddress(type: ValueType, text: string): Wire | undefined {
  try {
    if (type.element) return text.split(',').map((item) => fromAddress(type.element ?? type, item) ?? item);
    const stored = type.fromText(text);
    if (type.choices && !type.choices.includes(stored)) return undefined;
    if (type.widget === 'timestamptz') return new Date(stored.replace(' ', 'T')).toJSON();
    return type.widget === 'timestamp' ? stored.replace(' ', 'T') : type.toWire(stored);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** An extra field is stored nowhere, so it starts afresh on every row. */
export function initialExtras({ entries }: ResolvedForm): Record<string, Wire> {
  return Object.fromEntries(
    [...entries.values()].flatMap((entry) =>
      entry.kind === 'extra' && entry.initial !== undefined ? [[entry.name, entry.initial]] : [],
    ),
  );
}

async function givenValues(
  place: Place,
  form: ResolvedForm,
  address: URLSearchParams,
): Promise<Map<string, unknown>> {
  const given = new Map<string, unknown>(Object.entries(initialExtras(form)));
  const entryOf = (name: string): FormEntry | undefined =>
    form.entries.get(namedSubjects(place.model, name)[0]?.name ?? name);

  for (const { getChangeformInitialData: hook } of place.layers) {
    const values = await hook?.({ ...place.request, parameters: Object.fromEntries(address) });
    for (const [name, value] of Object.entries(values ?? {}))
      given.set(entryOf(name)?.name ?? name, value instanceof Date ? value.toJSON() : value);
  }
  for (const [name, text] of address) {
    const entry = entryOf(name);
    // A secret has no business in an address.
    const type =
      entry?.kind === 'extra'
        ? entry.type
        : entry?.kind === 'column' && !entry.field.secret
          ? entry.field.type
          : undefined;
    const value = entry?.kind === 'many-to-many' ? text.split(',') : type && fromAddress(type, text);
    if (entry && value !== undefined && value !== null) given.set(entry.name, value);
  }
  return given;
}

async function offeredLinks(
  session: Session,
  place: Place,
  reach: Reach,
  where: () => Condition,
): Promise<Link[]> {
  try {
    const offered = all([where(), reach.scope, await narrowingOf(place, reach.relation)]);
    const found = await session.attempt(() =>
      selectLinks(session, reach.admin, { where: offered, limit: MOST_LINKS }),
    );
    return found.map(({ link }) => link);
  } catch (error) {
    if (error instanceof ValueError || isDataError(asSqlError(error))) return [];
    throw error;
  }
}

/** What a new row starts with: the hooks' values, and then those in its page's address. */
export async function initialValues(
  session: Session,
  place: Place,
  form: ResolvedForm,
  address = '',
): Promise<Initial> {
  const given = await givenValues(place, form, new URLSearchParams(address));
  const [values, links, manyToMany] = [
    new Map<string, Wire>(),
    new Map<string, Link>(),
    new Map<string, FormRow['manyToMany'][string]>(),
  ];
  for (const entry of shownEntries(form)) {
    const value = given.get(entry.name);
    if (entry.kind === 'many-to-many') {
      const ids = [value ?? []].flat().map(String);
      const found =
        ids.length > 0
          ? await offeredLinks(session, place, entry.reach, () => withIds(entry.reach.admin.model, ids))
          : [];
      manyToMany.set(entry.name, { links: found, more: false });
    } else if (value !== undefined) {
      values.set(entry.name, value as Wire);
      const relation =
        entry.kind === 'column' && value !== null ? relationOfField(place.model, entry.field) : undefined;
      const reach = relation && (await place.access.reach(relation));
      if (!reach) continue;
      const { pairs } = reach.relation.hops[0];
      const tuple = (): string[] =>
        pairs.map(({ from }) => from.type.fromWire(given.get(fieldOfColumn(place.model, from)?.name ?? '')));
      const [link] = await offeredLinks(session, place, reach, () =>
        among(
          pairs.map(({ to }) => to),
          [tuple()],
        ),
      );
      if (link) links.set(entry.name, link);
    }
  }
  return {
    values: Object.fromEntries(values),
    links: Object.fromEntries(links),
    manyToMany: Object.fromEntries(manyToMany),
  };
}
