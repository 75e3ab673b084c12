import type { Access } from '@teal/access';
import type { ColumnDescription, FilterDescription, ModelDescription } from '@teal/contracts';
import { inSentence, singular, visibleFields } from '@teal/model';
import { columnsShown, configuredPath, searchFieldsOf, type Shown, shownBy } from '@teal/rows';
import { lookupsOf } from '@teal/selection';
import { isSmall, type ModelAdmin, optionValue } from '@teal/site';
import { shapeOf } from './shape-of.js';

/** "Publisher name" for `publisher.name`. */
function labelOf({ name, steps, field, link }: Shown): string {
  const last =
    link && (link.relation.hops[0].pairs.length === 1 || !field)
      ? link.relation.label
      : (field?.label ?? name);
  const [first = name, ...rest] = [
    ...steps.map(({ relation }) => (relation.kind === 'to-one' ? relation.label : singular(relation.label))),
    last,
  ];
  return [first, ...rest.map(inSentence)].join(' ');
}

/** A link sorts by the label that people see, where joining the whole table for that is cheap. */
function sortOf({ name, steps, field, link }: Shown, admin: ModelAdmin): string | null {
  const path = steps.map((step) => step.relation.name);
  const [label] = link?.admin.labelFields ?? [];
  if (link && label && isSmall(admin.model) && isSmall(link.admin.model))
    return [...path, link.relation.name, label.name].join('.');
  if (!field) return null;
  return steps.length > 0 || link ? [...path, field.name].join('.') : name;
}

function describeColumns(shown: readonly Shown[], admin: ModelAdmin): ColumnDescription[] {
  const plain = admin.model.key.length > 0 ? shown.filter((each) => !each.link) : [];
  const opener =
    plain.find(({ steps, field }) => steps.length === 0 && field === admin.labelFields[0]) ??
    plain[0] ??
    shown[0];
  return shown.map((each) => ({
    ...(each.field ? shapeOf(each.field.type) : { widget: 'text' }),
    name: each.name,
    label: labelOf(each),
    sort: sortOf(each, admin),
    opensRow: each === opener && admin.model.key.length > 0,
    isLink: each.link !== undefined,
  }));
}

async function describeFilters(access: Access, admin: ModelAdmin): Promise<FilterDescription[]> {
  const { model } = admin;
  const suggested = await optionValue(admin.list.filter, access.request);
  const others = [
    ...visibleFields(model).filter((field) => field.role !== 'deleted'),
    ...[...model.relations.values()].filter(({ kind }) => kind === 'many-to-many'),
  ];
  const filters = new Map<string, FilterDescription>();
  for (const text of new Set([...suggested, ...others.map((each) => each.name)])) {
    const path = await configuredPath(access, admin, text);
    if (!path) continue;
    const shown = await shownBy(access, admin, path);
    // A foreign key and its relation are two names for one filter.
    const subject = [...shown.steps.map((step) => step.relation.name), shown.field?.name ?? text].join('\0');
    if (filters.has(subject)) continue;
    filters.set(subject, {
      ...(path.field ? shapeOf(path.field.type) : { widget: 'text' }),
      path: text,
      label: labelOf(shown),
      nullable: shown.steps.length > 0 || (shown.field?.column.nullable ?? true),
      lookups: [...lookupsOf(path)],
      target: shown.link?.admin.key,
      suggested: suggested.includes(text),
    });
  }
  return [...filters.values()];
}

export async function describeList(access: Access, admin: ModelAdmin): Promise<ModelDescription['list']> {
  const searched = await searchFieldsOf(access, admin);
  return {
    columns: describeColumns(await columnsShown(access, admin), admin),
    filters: await describeFilters(access, admin),
    search: searched.map(({ path }) => labelOf({ ...path, name: path.text })),
    ordering: [...(await optionValue(admin.list.ordering, access.request))],
    perPage: await optionValue(admin.list.perPage, access.request),
  };
}
