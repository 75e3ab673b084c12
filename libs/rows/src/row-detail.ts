import type { Access, Reach } from '@teal/access';
import type { RowDetail } from '@teal/contracts';
import { fieldOfColumn, oppositeOf, type StoredRow, visibleFields } from '@teal/model';
import type { Session } from '@teal/platform';
import { all } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { noSuchRow, selectById } from './find-row.js';
import { mergeOutputs } from './labels.js';
import { byLabel, selectLinks, targetsOf } from './links.js';
import { Projection } from './projection.js';
import { shownBy } from './shown.js';

const MOST_LINKS = 100;

/** The parameters that filter a target's list to the rows of one row, if its list can say that. */
function listFilter(
  { relation, admin }: Reach,
  row: StoredRow,
  id: string,
): Record<string, string> | undefined {
  const [near] = relation.hops;
  if (relation.kind === 'many-to-many') {
    const back = oppositeOf(relation);
    return back && { [`${back.name}__exact`]: id };
  }
  const filters = near.pairs.map(({ from, to }) => {
    const [field, text] = [fieldOfColumn(admin.model, to), row.get(from)];
    return field && typeof text === 'string'
      ? ([`${field.name}__exact`, String(from.type.toWire(text))] as const)
      : undefined;
  });
  return filters.every((filter) => filter !== undefined) ? Object.fromEntries(filters) : undefined;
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
    visibleFields(model).map((field) => shownBy(access, admin, { text: field.name, steps: [], field })),
  );
  const projection = new Projection(admin, shown);
  // Hooks get the same whole row here as in a write, so they give the same answer.
  const outputs = mergeOutputs([
    ...projection.outputs,
    ...[...model.fields.values()].map(({ column }) => ({ column })),
  ]);
  const selected = await selectById(session, access, admin, id, { outputs, joins: projection.joins });
  if (!selected) throw noSuchRow(admin);
  const { row } = selected;
  await access.require(admin, 'view', row);

  const base = projection.row(selected);
  const manyToMany: [string, RowDetail['manyToMany'][string]][] = [];
  const related: RowDetail['related'] = [];
  for (const relation of model.relations.values()) {
    const reach = relation.kind === 'to-one' ? undefined : await access.reach(relation);
    if (!reach) continue;
    const filter = listFilter(reach, row, base.id ?? id);
    if (filter && !(relation.kind === 'to-many' && relation.target.isLink))
      related.push({ label: relation.label, model: reach.admin.key, filter });
    if (relation.kind !== 'many-to-many') continue;
    const where = all([targetsOf(relation, row), reach.scope]);
    const found = await selectLinks(session, reach.admin, {
      where,
      order: byLabel(reach.admin),
      limit: MOST_LINKS + 1,
    });
    manyToMany.push([
      relation.name,
      { links: found.slice(0, MOST_LINKS).map(({ link }) => link), more: found.length > MOST_LINKS },
    ]);
  }

  const permissions = await access.permissions(admin, row);
  const writable = await access.writable(admin, row);
  const editable = [
    ...model.fields.values(),
    ...manyToMany.flatMap(([name]) => model.relations.get(name) ?? []),
  ];
  const readOnlyFields = editable
    .filter((each) => !permissions.change || !writable(each))
    .map((each) => each.name);
  return { ...base, permissions, readOnlyFields, manyToMany: Object.fromEntries(manyToMany), related };
}
