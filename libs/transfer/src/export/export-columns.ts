import { visibleFields } from '@teal/model';
import { TealError } from '@teal/platform';
import { type ListColumn, type Listing, type Shown, shownBy } from '@teal/rows';
import { isSingleValued } from '@teal/selection';
import type { TableColumn } from '@teal/sheets';
import { columnKind } from './value-text.js';

/** It has `shown` if the database gives its value, and otherwise is the list's to work out. */
export type ExportColumn = TableColumn & ({ readonly shown: Shown } | { readonly computed: ListColumn });

function fromPath(heading: string, shown: Shown): ExportColumn {
  return { heading, shown, kind: shown.field && !shown.link ? columnKind(shown.field.type) : 'text' };
}

/** Values as they are stored, under the names that an import knows. */
export async function storedColumns(
  { access, admin }: Listing,
  paths: readonly string[],
): Promise<ExportColumn[]> {
  if (paths.length === 0)
    return visibleFields(admin.model).map((field) =>
      fromPath(field.name, { name: field.name, steps: [], field }),
    );
  const columns: ExportColumn[] = [];
  for (const text of new Set(paths)) {
    const path = await access.resolve(admin, text);
    if (!isSingleValued(path.steps.map(({ relation }) => relation)))
      throw new TealError('bad-request', `"${text}" has many values for each row, so it cannot be a column.`);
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
    return shown ? fromPath(heading, shown) : { heading, kind: columnKind(type), computed: column };
  });
}
