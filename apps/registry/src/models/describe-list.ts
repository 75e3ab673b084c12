import type { Access } from '@teal/access';
import type { ColumnDescription, FilterDescription, ModelDescription } from '@teal/contracts';
import { editableColumns, shapeOf } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { fieldWithRole } from '@teal/model';
import {
  configuredPath,
  labelOf,
  type ListColumn,
  listColumns,
  type ListFilter,
  listFilters,
  searchFieldsOf,
} from '@teal/rows';
import { DATE_PRESETS, lookupsOf, type SearchField } from '@teal/selection';
import { DEFAULT_MAX_OFFSET, DEFAULT_MAX_SHOW_ALL, isLarge, type ModelAdmin, optionValue } from '@teal/site';

type List = ModelDescription['list'];

/** The column with the row's label, or else the first that does not lead elsewhere. */
function defaultOpener(columns: readonly ListColumn[], admin: ModelAdmin): string[] {
  const plain = columns.filter(({ shown }) => !shown?.link);
  const isLabel = ({ shown, compute }: ListColumn): boolean =>
    shown ? shown.steps.length === 0 && shown.field === admin.labelFields[0] : !compute;
  return [plain.find(isLabel) ?? plain[0] ?? columns[0]].flatMap((column) => column?.name ?? []);
}

async function describeColumns(
  access: Access,
  admin: ModelAdmin,
  editable: readonly string[],
): Promise<ColumnDescription[]> {
  const { model, options } = admin;
  const available = await listColumns(access, admin);
  const { configured } = available;
  const openers =
    options.listDisplayLinks === undefined
      ? defaultOpener(
          configured.filter(({ name }) => !editable.includes(name)),
          admin,
        )
      : await optionValue(options.listDisplayLinks, access.request);
  return [...configured, ...(await available.others())].map((column) => ({
    ...shapeOf(column.type),
    name: column.name,
    label: column.label,
    sort: column.sort ?? null,
    shown: configured.includes(column),
    opensRow: model.key.length > 0 && (openers?.includes(column.name) ?? false),
    isLink: column.shown?.link !== undefined,
    emptyValue: translate(column.options.emptyValue ?? options.emptyValueDisplay ?? null),
    className: [
      `column-${column.name.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^-/, '')}`,
      column.options.className,
    ]
      .filter(Boolean)
      .join(' '),
  }));
}

function describeFilter({
  name,
  kind,
  label,
  suggested,
  path,
  shown,
  choices,
}: ListFilter): FilterDescription {
  const presets =
    kind === 'date'
      ? [...DATE_PRESETS].map(([value, preset]) => ({ value, label: preset.label() }))
      : undefined;
  return {
    ...(path?.field ? shapeOf(path.field.type) : { widget: 'text' }),
    path: name,
    kind,
    label,
    suggested,
    nullable: shown !== undefined && (shown.steps.length > 0 || (shown.field?.column.nullable ?? true)),
    lookups: path ? [...lookupsOf(path)] : ['choice'],
    target: kind === 'related' ? shown?.link?.admin.key : undefined,
    options: presets ?? choices?.map((choice) => ({ value: choice.value, label: choice.label })),
  };
}

const searchLabel = ({ path }: SearchField): string => labelOf({ ...path, name: path.text });

const MATCHES: Partial<Record<string, (field: string) => string>> = {
  iexact: (field) => t`${field} (whole value)`,
  istartswith: (field) => t`${field} (its start)`,
  search: (field) => t`${field} (by words)`,
};

function indexedSearchHelp(fields: readonly SearchField[]): string {
  if (fields.length === 0)
    return t`This table is large and none of its text is indexed, so it has filters but no search.`;
  const names = fields.map((field) => {
    const name = inSentence(searchLabel(field));
    return MATCHES[field.lookup ?? '']?.(name) ?? name;
  });
  return t`This table is large, so only its indexed fields are searched: ${names.join(', ')}.`;
}

async function describeSearch(
  access: Access,
  admin: ModelAdmin,
): Promise<Pick<List, 'search' | 'searchable' | 'searchHelp'>> {
  const { searchHelpText, searchFields, getSearchResults } = admin.options;
  const fields = await searchFieldsOf(access, admin);
  const fallback = !searchFields && isLarge(admin.model) ? indexedSearchHelp(fields) : null;
  return {
    search: [...new Set(fields.map(searchLabel))],
    searchable: fields.length > 0 || getSearchResults !== undefined,
    searchHelp:
      searchHelpText === undefined ? fallback : translate(await optionValue(searchHelpText, access.request)),
  };
}

export async function describeList(access: Access, admin: ModelAdmin): Promise<List> {
  const { model, options, list } = admin;
  const { request } = access;
  const editable = [...(await editableColumns(access, admin)).values()];
  const { orphans = 0, maxOffset = DEFAULT_MAX_OFFSET } = await optionValue(options.paginator ?? {}, request);
  const dates =
    options.dateHierarchy === undefined
      ? undefined
      : await configuredPath(access, admin, options.dateHierarchy);
  return {
    columns: await describeColumns(access, admin, editable),
    filters: (await listFilters(access, admin)).map(describeFilter),
    ...(await describeSearch(access, admin)),
    ordering: [...(await optionValue(list.ordering, request))],
    perPage: await optionValue(list.perPage, request),
    maxShowAll: await optionValue(options.listMaxShowAll ?? DEFAULT_MAX_SHOW_ALL, request),
    orphans,
    maxOffset,
    count: options.listCount ?? 'auto',
    showFullResultCount: options.showFullResultCount ?? true,
    showFacets: options.showFacets ?? 'allow',
    dateHierarchy: dates ? { path: dates.text, label: labelOf({ ...dates, name: dates.text }) } : null,
    preserveFilters: options.preserveFilters ?? true,
    editable,
    hasTrash: fieldWithRole(model, 'deleted') !== undefined && (await access.can(admin, 'delete')),
  };
}
