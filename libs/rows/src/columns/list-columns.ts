import type { Access } from '@teal/access';
import type { CellFunction, DisplayOptions, TableRow } from '@teal/admin';
import { translate } from '@teal/i18n';
import { type Field, humanize, type ValueType } from '@teal/model';
import { isSingleValued, splitSort } from '@teal/selection';
import { type ColumnSpec, columnSpecs, isSmall, type ModelAdmin, optionValue } from '@teal/site';
import { configuredPath, labelOf, type Shown, shownBy } from '../shown.js';
import { annotationField, displayedType, sqlField } from './annotations.js';

/** A column of a list, for one person. It has `shown` if the database gives its value, `compute` if code does, and neither for the row's label. */
export interface ListColumn {
  readonly name: string;
  readonly label: string;
  readonly type: ValueType;
  readonly options: DisplayOptions<TableRow>;
  readonly shown?: Shown;
  readonly compute?: CellFunction<TableRow>;
  /** The entry of `o` that sorts by it. */
  readonly sort?: string;
  /** SQL to sort by, when `sort` is the column's own name. */
  readonly sortField?: Field;
}

/** A link sorts by the label that people see, where joining the whole table for that is cheap. */
function sortOfPath({ name, steps, field, link }: Shown, admin: ModelAdmin): string | undefined {
  const path = steps.map((step) => step.relation.name);
  const [label] = link?.admin.labelFields ?? [];
  if (link && label && isSmall(admin.model) && isSmall(link.admin.model))
    return [...path, link.relation.name, label.name].join('.');
  return field && (steps.length > 0 || link ? [...path, field.name].join('.') : name);
}

const members = new Map<string, CellFunction<TableRow>>();

/** One function for each name, so that a getter in two columns runs once. */
function memberReader(name: string): CellFunction<TableRow> {
  const read: CellFunction<TableRow> = (row) => {
    const member = row[name];
    return typeof member === 'function' ? (member.call(row) as unknown) : member;
  };
  if (!members.has(name)) members.set(name, read);
  return members.get(name) ?? read;
}

async function fromSource(
  access: Access,
  admin: ModelAdmin,
  { name, source, options }: ColumnSpec,
): Promise<Partial<ListColumn> | undefined> {
  const type = options.boolean ? 'boolean' : options.type;
  const ofField = (field: Field): Partial<ListColumn> => ({
    shown: { name, steps: [], field },
    type: field.type,
  });
  switch (source.kind) {
    case 'label':
      return { label: translate(admin.model.label), sort: admin.labelFields[0]?.name };
    case 'function':
      return { compute: source.compute };
    case 'member':
      return { compute: memberReader(source.text) };
    case 'sql': {
      const field = sqlField(access, admin.model, name, source.sql, type);
      return field && { ...ofField(field), sort: name, sortField: field };
    }
    case 'annotation': {
      const field = await annotationField(access, admin, source.text, source.annotation, type);
      return field && ofField(field);
    }
    default: {
      const path = await configuredPath(access, admin, source.text);
      if (!path) return undefined;
      if (!isSingleValued(path.steps.map((step) => step.relation))) {
        throw new Error(
          `listDisplay of ${admin.model.label} names "${source.text}", which has many values for each row.`,
        );
      }
      const shown = await shownBy(access, admin, path);
      return {
        shown: { ...shown, name },
        label: labelOf(shown),
        sort: sortOfPath(shown, admin),
        ...(shown.field && { type: shown.field.type }),
      };
    }
  }
}

/** Undefined when it would show what the person may not view. */
export async function resolveColumn(
  access: Access,
  admin: ModelAdmin,
  spec: ColumnSpec,
): Promise<ListColumn | undefined> {
  const { name, options } = spec;
  const found = await fromSource(access, admin, spec);
  if (!found) return undefined;
  const column = {
    name,
    options,
    type: displayedType(options.boolean ? 'boolean' : options.type),
    ...found,
    label: translate(options.description) ?? found.label ?? translate(humanize(name)),
  };
  const { ordering } = options;
  if (ordering === undefined) return column;
  if (typeof ordering !== 'string') {
    const sortField = sqlField(access, admin.model, name, ordering);
    return { ...column, sort: sortField && name, sortField };
  }
  const mayFollow = await configuredPath(access, admin, splitSort(admin.model, ordering).path);
  return { ...column, sort: mayFollow && ordering, sortField: undefined };
}

export interface ListColumns {
  readonly configured: readonly ListColumn[];
  /** The model's other fields, which people can add. */
  others(): Promise<ListColumn[]>;
}

export async function listColumns(access: Access, admin: ModelAdmin): Promise<ListColumns> {
  const { model, options, list } = admin;
  const sortable = options.sortableBy && (await optionValue(options.sortableBy, access.request));
  const resolveAll = async (specs: readonly ColumnSpec[]): Promise<ListColumn[]> => {
    const columns: ListColumn[] = [];
    for (const spec of specs) {
      const column = await resolveColumn(access, admin, spec);
      if (column)
        columns.push(
          !sortable || sortable.includes(column.name)
            ? column
            : { ...column, sort: undefined, sortField: undefined },
        );
    }
    return columns;
  };
  const configured = await resolveAll(
    columnSpecs(model, options.pageAnnotations ?? {}, await optionValue(list.display, access.request)),
  );
  const isListed = (field: Field): boolean =>
    configured.some(
      ({ name, shown }) => name === field.name || (shown?.field === field && shown.steps.length === 0),
    );
  return {
    configured,
    others: () =>
      resolveAll(
        columnSpecs(
          model,
          {},
          access.sight
            .fields(model)
            .filter((field) => !isListed(field))
            .map((field) => field.name),
        ),
      ),
  };
}
