import type { Access, Reach } from '@teal/access';
import { t } from '@teal/i18n';
import type { Relation } from '@teal/model';
import { TealError } from '@teal/platform';
import { type ListColumn, type Listing, type Shown, shownBy } from '@teal/rows';
import { isSingleValued } from '@teal/selection';
import type { TableColumn } from '@teal/sheets';
import type { ModelAdmin } from '@teal/site';
import { type LinkColumns, linkColumns } from '../links.js';
import { columnKind } from '../value-text.js';

/** Its heading may be translated; its name never is. */
export interface NamedColumn extends TableColumn {
  readonly name: string;
}

/** Its value is a path's, one that the list works out, or the keys of a many-to-many field's rows. */
export type ExportColumn = NamedColumn &
  (
    | { readonly shown: Shown }
    | { readonly computed: ListColumn }
    | { readonly links: Reach; readonly ends: LinkColumns }
  );

function fromPath(name: string, shown: Shown, heading = name): ExportColumn {
  return { name, heading, shown, kind: shown.field && !shown.link ? columnKind(shown.field.type) : 'text' };
}

async function fromLinks(
  access: Access,
  name: string,
  relation: Relation,
): Promise<ExportColumn | undefined> {
  const ends = linkColumns(relation);
  const links = ends && (await access.reach(relation));
  return ends && links && { name, heading: name, kind: 'json', links, ends };
}

/** Links whose table is a model of its own are exported there. */
async function everyField(access: Access, { model }: ModelAdmin): Promise<ExportColumn[]> {
  const columns = access.sight
    .fields(model)
    .map((field) => fromPath(field.name, { name: field.name, steps: [], field }));
  for (const relation of model.relations.values()) {
    if (access.site.guarding(relation.hops[0].table) || model.fields.has(relation.name)) continue;
    columns.push(...[(await fromLinks(access, relation.name, relation)) ?? []].flat());
  }
  return columns;
}

/** Values as they are stored, under the names that an import knows. */
export async function storedColumns(
  { access, admin }: Listing,
  paths: readonly string[],
): Promise<ExportColumn[]> {
  if (paths.length === 0) return everyField(access, admin);
  const columns: ExportColumn[] = [];
  for (const text of new Set(paths)) {
    const path = await access.resolve(admin, text);
    const [step, further] = path.steps;
    const links = step && !further && !path.field && (await fromLinks(access, text, step.relation));
    if (links) {
      columns.push(links);
      continue;
    }
    if (!isSingleValued(path.steps.map(({ relation }) => relation)))
      throw new TealError(
        'bad-request',
        t`"${text}" has many values for each row, so it cannot be a column.`,
      );
    const shown = await shownBy(access, admin, path);
    columns.push(fromPath(text, shown.field ? { ...shown, link: undefined } : shown));
  }
  return columns;
}

/** The list's own columns, under their labels where those differ. */
export async function shownColumns(listing: Listing): Promise<ExportColumn[]> {
  const columns = await listing.columns();
  return columns.map((column) => {
    const { name, label, shown, type } = column;
    const heading = columns.some((other) => other !== column && other.label === label)
      ? `${label} (${name})`
      : label;
    return shown
      ? fromPath(name, shown, heading)
      : { name, heading, kind: columnKind(type), computed: column };
  });
}
