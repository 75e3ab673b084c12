import type { Reach } from '@teal/access';
import type { LinkChange } from '@teal/audit-log';
import { type LinksEntry, narrowingOf, Place, requiredMessage } from '@teal/editing';
import { t } from '@teal/i18n';
import { FieldValueError, type Hop, reversed, type StoredRow, ValueError } from '@teal/model';
import type { Session } from '@teal/platform';
import { type LinkedRow, selectColumns, selectLinks, targetsOf } from '@teal/rows';
import {
  all,
  compileDelete,
  compileInsert,
  type Condition,
  isEveryRow,
  NO_ROW,
  not,
  reachedFrom,
  withIds,
} from '@teal/selection';
import { sharedAdmin } from '@teal/site';
import { z } from 'zod';

const MOST_IDS = 1000;

const ids = z.array(z.union([z.string(), z.int()]).transform(String)).max(MOST_IDS);
const edit = z.union([ids, z.strictObject({ add: ids.default([]), remove: ids.default([]) })]);

/** A change to one many-to-many field. Links to rows outside the person's scope are never touched. */
export interface LinkEdit {
  readonly reach: Reach;
  /** The ids that it adds or keeps. */
  readonly ids: readonly string[];
  /** The row must be left with a link. */
  readonly required: boolean;
  readonly add: Condition;
  readonly remove: Condition;
}

function farHop({ relation }: Reach): Hop {
  const [near, far = near] = relation.hops;
  return far;
}

/** Their labels are for the audit log, and not for the person. */
function findTargets(session: Session, reach: Reach, where: Condition, limit: number): Promise<LinkedRow[]> {
  return selectLinks(session, sharedAdmin(reach.admin), {
    where: all([where, reach.scope]),
    also: farHop(reach).pairs.map((pair) => pair.to),
    limit,
  });
}

/** A copy's links: the original's, changed as was sent. */
export async function copiedLinks(
  session: Session,
  reach: Reach,
  source: StoredRow,
  sent: unknown,
): Promise<unknown> {
  const given = edit.safeParse(sent ?? {}).data;
  if (!given || Array.isArray(given)) return sent;
  const linked = await findTargets(
    session,
    reach,
    targetsOf(reach.relation, source),
    MOST_IDS + 1 + given.remove.length,
  );
  return [...linked.map(({ link }) => link.id).filter((id) => !given.remove.includes(id)), ...given.add];
}

export async function readLinkEdit(
  session: Session,
  place: Place,
  { reach, options }: LinksEntry,
  value: unknown,
): Promise<LinkEdit> {
  const given = edit.safeParse(value).data;
  if (!given)
    throw new ValueError(t`Give a list of at most ${MOST_IDS} row ids, or {add, remove} with such lists.`);
  const wanted = [...new Set(Array.isArray(given) ? given : given.add)];
  const add = withIds(reach.admin.model, wanted);
  if ((await findTargets(session, reach, add, MOST_IDS)).length < wanted.length)
    throw new ValueError(t`One of the chosen rows does not exist.`);
  const narrowing = await narrowingOf(place, reach.relation);
  // What is linked already may stay so.
  const barred = all([add, not(narrowing), not(place.row ? targetsOf(reach.relation, place.row) : NO_ROW)]);
  if (!isEveryRow(narrowing) && (await findTargets(session, reach, barred, 1)).length > 0)
    throw new ValueError(t`One of the chosen rows cannot be chosen here.`);
  return {
    reach,
    ids: wanted,
    required: options.required ?? false,
    add,
    remove: Array.isArray(given) ? not(add) : all([withIds(reach.admin.model, given.remove), not(add)]),
  };
}

/** Undefined when the links were already as asked. */
export async function applyLinkEdit(
  session: Session,
  { reach, ids, required, add, remove }: LinkEdit,
  row: StoredRow,
): Promise<LinkChange | undefined> {
  const [near, far] = [reach.relation.hops[0], farHop(reach)];
  const linked = targetsOf(reach.relation, row);
  const removed = await findTargets(session, reach, all([linked, remove]), Number.MAX_SAFE_INTEGER);
  const added = await findTargets(session, reach, all([add, not(linked)]), MOST_IDS);
  if (added.length + removed.length === 0) return undefined;

  if (removed.length > 0) {
    const ends = reachedFrom(
      { pairs: reversed(far.pairs) },
      removed.map((target) => target.row),
    );
    await session.cells(compileDelete(near.table, all([reachedFrom(near, [row]), ends]), []));
  }
  if (
    required &&
    ids.length === 0 &&
    (await selectColumns(session, near.table, [], reachedFrom(near, [row]), 1)).length === 0
  )
    throw new FieldValueError(reach.relation.name, requiredMessage());
  for (const target of added) {
    const values = new Map([
      ...near.pairs.map(({ from, to }) => [to, row.get(from) ?? null] as const),
      ...far.pairs.map(({ from, to }) => [from, target.row.get(to) ?? null] as const),
    ]);
    await session.cells(compileInsert(near.table, values, []));
  }
  const brief = (targets: LinkedRow[]): LinkChange['added'] =>
    targets.map(({ link: { id, label } }) => ({ id, label }));
  return {
    through: { source: near.table.source, schema: near.table.schema, table: near.table.name },
    columns: near.pairs.map((pair) => pair.to.name),
    added: brief(added),
    removed: brief(removed),
  };
}
