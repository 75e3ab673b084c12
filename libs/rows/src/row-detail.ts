import type { Access, Reach } from '@teal/access';
import type { RowDetail } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { type ColumnPair, fieldOfColumn, type Model, oppositeOf, rowId, type StoredRow } from '@teal/model';
import type { Session } from '@teal/platform';
import { all } from '@teal/selection';
import { type ModelAdmin, wholeColumns } from '@teal/site';
import { noSuchRow, selectById } from './find-row.js';
import { mergeOutputs } from './labels.js';
import { byLabel, selectLinks, targetsOf } from './links.js';
import { Projection } from './projection.js';
import { shownBy } from './shown.js';

const MOST_LINKS = 100;

/** The parameters that filter a model's list to the rows that are joined to one row, if its list can say that. */
export function joinFilter(
  model: Model,
  pairs: readonly ColumnPair[],
  row: StoredRow,
): Record<string, string> | undefined {
  const filters = pairs.map(({ from, to }) => {
    const [field, text] = [fieldOfColumn(model, to), row.get(from)];
    return field && typeof text === 'string'
      ? ([`${field.name}__exact`, String(from.type.toWire(text))] as const)
      : undefined;
  });
  return filters.every((filter) => filter !== undefined) ? Object.fromEntries(filters) : undefined;
}

/** The lists of the rows that refer to a row. */
export async function relatedLists(
  access: Access,
  { model }: ModelAdmin,
  row: StoredRow,
): Promise<RowDetail['related']> {
  const related: RowDetail['related'] = [];
  for (const relation of model.relations.values()) {
    const {
      kind,
      target,
      label,
      hops: [near],
    } = relation;
    const reach =
      kind === 'to-one' || (kind === 'to-many' && target.isLink)
        ? undefined
        : await access.reach(relation, row);
    if (!reach) continue;
    const back = oppositeOf(relation);
    const filter =
      kind === 'to-many'
        ? joinFilter(target, near.pairs, row)
        : back && { [`${back.name}__exact`]: rowId(model, row) ?? '' };
    if (filter) related.push({ label: translate(label), model: reach.admin.key, filter });
  }
  return related;
}

export async function firstLinks(
  session: Session,
  reach: Reach,
  row: StoredRow,
): Promise<RowDetail['manyToMany'][string]> {
  const where = all([targetsOf(reach.relation, row), reach.scope]);
  const found = await selectLinks(session, reach.admin, {
    where,
    order: byLabel(reach.admin),
    limit: MOST_LINKS + 1,
  });
  return { links: found.slice(0, MOST_LINKS).map(({ link }) => link), more: found.length > MOST_LINKS };
}

/** One row with its links, as this person may see it. */
export async function readRowDetail(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  id: string,
): Promise<RowDetail> {
  const { model } = admin;
  const shown = await Promise.all(
    access.sight.fields(model).map((field) => shownBy(access, admin, { text: field.name, steps: [], field })),
  );
  const projection = new Projection(admin, shown);
  // Hooks get the same whole row here as in a write, so they give the same answer.
  const outputs = mergeOutputs([...projection.outputs, ...wholeColumns(admin).map((column) => ({ column }))]);
  const selected = await selectById(session, access, admin, id, { outputs, joins: projection.joins });
  if (!selected) throw noSuchRow(admin);
  const { row } = selected;
  await access.require(admin, 'view', row);

  const { hidden = [], ...base } = projection.row(selected);
  for (const name of hidden) Reflect.deleteProperty(base.values, name);
  const manyToMany: [string, RowDetail['manyToMany'][string]][] = [];
  for (const relation of model.relations.values()) {
    const reach = relation.kind === 'many-to-many' ? await access.reach(relation, row) : undefined;
    if (reach) manyToMany.push([relation.name, await firstLinks(session, reach, row)]);
  }
  const related = await relatedLists(access, admin, row);

  const permissions = await access.permissions(admin, row);
  const writable = await access.writable(admin, row);
  const editable = [
    ...[...model.fields.values()].filter((field) => access.shows(admin, field, row)),
    ...manyToMany.flatMap(([name]) => model.relations.get(name) ?? []),
  ];
  const readOnlyFields = editable
    .filter((each) => !permissions.change || !writable(each))
    .map((each) => each.name);
  return { ...base, permissions, readOnlyFields, manyToMany: Object.fromEntries(manyToMany), related };
}
