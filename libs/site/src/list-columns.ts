import type { Annotation, CellFunction, DisplayOptions, ListColumn, Sql, TableRow } from '@teal/admin';
import { type Model, words } from '@teal/model';
import { parsePath } from '@teal/selection';

export const ROW_LABEL = '$label';

export type ColumnEntry = ListColumn<TableRow, string>;
export type Annotations = Readonly<Record<string, Annotation | Sql>>;

export type ColumnSource =
  | { readonly kind: 'path' | 'member' | 'unknown'; readonly text: string }
  | { readonly kind: 'annotation'; readonly text: string; readonly annotation: Annotation | Sql }
  | { readonly kind: 'function'; readonly compute: CellFunction<TableRow> }
  | { readonly kind: 'sql'; readonly sql: Sql }
  | { readonly kind: 'label' };

/** An entry of `listDisplay`, with its name and what kind of thing it shows. */
export interface ColumnSpec {
  readonly name: string;
  readonly source: ColumnSource;
  readonly options: DisplayOptions<TableRow>;
}

function sourceOf(
  model: Model,
  annotations: Annotations,
  given: Exclude<ColumnEntry, { kind: 'display' }>,
): ColumnSource {
  if (typeof given === 'function') return { kind: 'function', compute: given };
  if (typeof given !== 'string') return { kind: 'sql', sql: given };
  const annotation = Object.hasOwn(annotations, given) ? annotations[given] : undefined;
  if (given === ROW_LABEL) return { kind: 'label' };
  if (annotation) return { kind: 'annotation', text: given, annotation };
  if (parsePath(model, given)) return { kind: 'path', text: given };
  return { kind: model.lifecycle.hasMember(given) ? 'member' : 'unknown', text: given };
}

export function columnSpecs(
  model: Model,
  annotations: Annotations,
  entries: readonly ColumnEntry[],
): ColumnSpec[] {
  return entries.map((entry, index) => {
    const { source: given, ...options } =
      typeof entry === 'object' && entry.kind === 'display' ? entry : { source: entry };
    const { name, description }: DisplayOptions<TableRow> = options;
    const own = typeof given === 'string' ? given : typeof given === 'function' ? given.name : '';
    return {
      name: name ?? (own || words(description ?? '').join('_') || `column_${index + 1}`),
      source: sourceOf(model, annotations, given),
      options,
    };
  });
}
