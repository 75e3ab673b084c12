import type { Access } from '@teal/access';
import type { Row } from '@teal/contracts';
import { type Field, toWire } from '@teal/model';
import type { Session } from '@teal/platform';
import type { Join, Output, Selected } from '@teal/selection';
import { type ModelAdmin, optionValue } from '@teal/site';
import { mergeOutputs } from '../labels.js';
import { Projection } from '../projection.js';
import { annotationField } from './annotations.js';
import { computeCells, despiteHidden } from './computed-cells.js';
import type { ListColumn } from './list-columns.js';
import { attachRelated, load } from './related-rows.js';

const LONGEST_CELL = 200;

export interface PageReader {
  readonly outputs: readonly Output[];
  readonly joins: readonly Join[];
  /** Fetches what functions need, and gives the step that runs them: after the transaction, so that they hold no connection. */
  prepare(session: Session, page: readonly Selected[]): Promise<() => Promise<Row[]>>;
}

/** Functions can read every annotation. One that is also a column is computed once. */
async function allAnnotations(
  access: Access,
  admin: ModelAdmin,
  columns: readonly ListColumn[],
): Promise<Field[]> {
  const fields: Field[] = [];
  for (const [name, annotation] of Object.entries(admin.options.pageAnnotations ?? {})) {
    const field =
      columns.find(({ shown }) => shown?.field?.name === name && shown.steps.length === 0)?.shown?.field ??
      (await annotationField(access, admin, name, annotation));
    if (field) fields.push(field);
  }
  return fields;
}

/** What to select for a list's columns, and how that becomes the API's rows. */
export async function pageReader(
  access: Access,
  admin: ModelAdmin,
  columns: readonly ListColumn[],
  values: 'cut' | 'whole' = 'cut',
): Promise<PageReader> {
  const { model, options } = admin;
  const projection = new Projection(
    admin,
    columns.flatMap(({ shown }) => shown ?? []),
    values === 'cut' ? LONGEST_CELL : undefined,
  );
  const labelled = columns.filter(({ shown, compute }) => !shown && !compute);
  const project = (selected: Selected): Row => {
    const row = projection.row(selected);
    return labelled.length === 0
      ? row
      : {
          ...row,
          values: { ...row.values, ...Object.fromEntries(labelled.map(({ name }) => [name, row.label])) },
        };
  };
  if (!columns.some(({ compute }) => compute)) {
    return {
      outputs: projection.outputs,
      joins: projection.joins,
      prepare: (_session, page) => Promise.resolve(() => Promise.resolve(page.map(project))),
    };
  }

  const annotations = await allAnnotations(access, admin, columns);
  return {
    outputs: mergeOutputs([
      ...projection.outputs,
      ...[...access.sight.fields(model), ...annotations].map(({ column }) => ({ column })),
    ]),
    joins: projection.joins,
    async prepare(session, page) {
      const rows = load(
 access,       model,
        page.map(({ row }) => row),
      );
      const loaded = await attachRelated(
        session,
        access,
        admin,
        rows,
        await optionValue(options.listSelectRelated ?? [], access.request),
      );
      return async () => {
        for (const [owner, each] of loaded.reverse())
          await despiteHidden(access, () => owner.lifecycle.afterLoad(each.map(({ object }) => object)));
        const computing = page.map((selected, index) => {
          const values = annotations.map(
            ({ name, type, column }) => [name, toWire(type, selected.row.get(column) ?? null)] as const,
          );
          return computeCells(access, project(selected), columns, rows[index]?.object ?? {}, {
            ...access.request,
            annotations: Object.fromEntries(values),
          });
        });
        return Promise.all(computing);
      };
    },
  };
}
