import { type Access, rowFilterCondition } from '@teal/access';
import type { CustomFilter, FieldFilter } from '@teal/admin';
import type { FilterDescription } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { humanize, visibleFields } from '@teal/model';
import { type Condition, lookupsOf, type ResolvedPath } from '@teal/selection';
import { type ModelAdmin, optionValue } from '@teal/site';
import { configuredPath, labelOf, type Shown, shownBy } from '../shown.js';

export interface CustomChoice {
  readonly value: string;
  readonly label: string;
  readonly condition: Condition;
}

/** A filter of a list, for one person. A custom one has `choices`; the others have `path` and `shown`. */
export interface ListFilter {
  readonly name: string;
  readonly kind: FilterDescription['kind'];
  readonly label: string;
  /** It is in `listFilter`, not just on offer. */
  readonly suggested: boolean;
  readonly path?: ResolvedPath;
  readonly shown?: Shown;
  readonly choices?: readonly CustomChoice[];
}

async function choicesOf(
  access: Access,
  { model }: ModelAdmin,
  filter: CustomFilter,
): Promise<CustomChoice[]> {
  const choices = await optionValue(filter.choices, access.request);
  return choices.map(({ value, label, where }) => ({
    value,
    label: translate(label),
    condition: rowFilterCondition(model, where, access.sight),
  }));
}

export async function customChoices(
  access: Access,
  admin: ModelAdmin,
  name: string,
): Promise<CustomChoice[] | undefined> {
  const entries = await optionValue(admin.list.filter, access.request);
  const filter = entries.find(
    (entry): entry is CustomFilter =>
      typeof entry === 'object' && entry.kind === 'custom' && entry.name === name,
  );
  return filter && choicesOf(access, admin, filter);
}

export async function isRelatedOnly(access: Access, admin: ModelAdmin, path: string): Promise<boolean> {
  const entries = await optionValue(admin.list.filter, access.request);
  return entries.some(
    (entry) => typeof entry === 'object' && entry.kind === 'related-only' && entry.path === path,
  );
}

function kindOf(wanted: FieldFilter['kind'], path: ResolvedPath, { link }: Shown): ListFilter['kind'] {
  const type = path.field?.type;
  if (wanted === 'values' || wanted === 'empty' || wanted === 'range') return wanted;
  if (link) return 'related';
  if (type?.widget === 'boolean') return 'boolean';
  if (type?.choices) return 'choices';
  if (lookupsOf(path).includes('within')) return 'date';
  return type && ['integer', 'decimal', 'time', 'timestamptz'].includes(type.widget) ? 'range' : 'text';
}

/** One column of a composite foreign key does not tell its target, so the filter goes by the relation. */
async function filterPath(
  access: Access,
  admin: ModelAdmin,
  text: string,
): Promise<ResolvedPath | undefined> {
  const path = await configuredPath(access, admin, text);
  const link = path?.field && (await shownBy(access, admin, path)).link;
  if (!link || link.relation.hops[0].pairs.length === 1) return path;
  return access.tryResolve(admin, [...path.steps, link].map(({ relation }) => relation.name).join('.'));
}

/** The configured filters, then one for each other field and many-to-many relation. */
export async function listFilters(access: Access, admin: ModelAdmin): Promise<ListFilter[]> {
  const { model } = admin;
  const configured = await optionValue(admin.list.filter, access.request);
  const others = [
    ...visibleFields(model).filter((field) => field.role !== 'deleted'),
    ...[...model.relations.values()].filter(({ kind }) => kind === 'many-to-many'),
  ];
  const filters = new Map<string, ListFilter>();
  for (const [index, given] of [...configured, ...others.map((each) => each.name)].entries()) {
    const entry =
      typeof given === 'string' ? ({ kind: 'field', path: given, title: undefined } as const) : given;
    const suggested = index < configured.length;
    if (entry.kind === 'custom') {
      const label = translate(entry.title ?? humanize(entry.name));
      filters.set(entry.name, {
        name: entry.name,
        kind: 'custom',
        label,
        suggested,
        choices: await choicesOf(access, admin, entry),
      });
      continue;
    }
    const path = await filterPath(access, admin, entry.path);
    if (!path) continue;
    const shown = await shownBy(access, admin, path);
    // A foreign key and its relation are two names for one filter.
    const subject = [...shown.steps.map((step) => step.relation.name), shown.field?.name ?? entry.path].join(
      '\0',
    );
    const filter = {
      name: path.text,
      kind: kindOf(entry.kind, path, shown),
      label: translate(entry.title) ?? labelOf(shown),
      suggested,
      path,
      shown,
    };
    if (!filters.has(subject)) filters.set(subject, filter);
  }
  return [...filters.values()];
}
