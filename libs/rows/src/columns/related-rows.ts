import type { Access } from '@teal/access';
import { t } from '@teal/i18n';
import {
  type Column,
  columnsOf,
  type Model,
  type Relation,
  relationOfField,
  type StoredRow,
  visibleFields,
} from '@teal/model';
import { type Session, TealError } from '@teal/platform';
import { all, reachedFrom, type Step, totalOrder } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { select, selectColumns } from '../select.js';
import { configuredPath } from '../shown.js';

const MOST_RELATED = 50_000;

/** A row as functions receive it, with the stored values that join it to others. */
export interface Loaded {
  readonly stored: StoredRow;
  readonly object: object;
}

/** Without its secrets, and with null for what is hidden, so that no getter can put either in a list. */
export function load({ sight }: Access, model: Model, rows: readonly StoredRow[]): Loaded[] {
  const fields = visibleFields(model).map((field) => [field.column, sight.of(model).field(field)] as const);
  return rows.map((stored) => ({
    stored,
    object: model.lifecycle.materialize(
      new Map(fields.map(([column, seen]) => [column, (seen && stored.get(seen.column)) ?? null])),
    ),
  }));
}

function joinKey(row: StoredRow, columns: readonly Column[]): string {
  return JSON.stringify(columns.map((column) => row.get(column)));
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return groups;
}

function bounded<Item>(items: Item[], relation: Relation): Item[] {
  if (items.length <= MOST_RELATED) return items;
  throw new TealError(
    'bad-request',
    t`This page has more than ${MOST_RELATED} related ${relation.name}; show fewer rows, or use pageAnnotations in place of listSelectRelated.`,
  );
}

/** Loads one relation for all owners at once, and sets it on each. */
async function attach(
  session: Session,
  access: Access,
  owners: readonly Loaded[],
  { relation, scope }: Step,
): Promise<Loaded[]> {
  const {
    target,
    hops: [near, far],
  } = relation;
  const ends = (pairs: typeof near.pairs, end: 'from' | 'to'): Column[] => pairs.map((pair) => pair[end]);
  const stored = owners.map((owner) => owner.stored);
  const links =
    far &&
    bounded(
      await selectColumns(
        session,
        near.table,
        [...ends(near.pairs, 'to'), ...ends(far.pairs, 'from')],
        reachedFrom(near, stored),
        MOST_RELATED + 1,
      ),
      relation,
    );

  const last = far ?? near;
  const outputs = [...new Set([...columnsOf(access.sight.fields(target)), ...ends(last.pairs, 'to')])].map(
    (column) => ({ column }),
  );
  const where = all([reachedFrom(last, links ?? stored), scope]);
  const found = await select(session, {
    table: target.table,
    outputs,
    where,
    order: totalOrder(target, []),
    limit: MOST_RELATED + 1,
  });
  const targets = load(
    access,
    target,
    bounded(found, relation).map(({ row }) => row),
  );

  const targetsBy = groupBy(targets, (each) => joinKey(each.stored, ends(last.pairs, 'to')));
  const linksBy = groupBy(links ?? [], (link) => joinKey(link, ends(near.pairs, 'to')));
  for (const { stored: row, object } of owners) {
    const through = links ? (linksBy.get(joinKey(row, ends(near.pairs, 'from'))) ?? []) : [row];
    const own = through
      .flatMap((each) => targetsBy.get(joinKey(each, ends(last.pairs, 'from'))) ?? [])
      .map((each) => each.object);
    Reflect.set(object, relation.name, relation.kind === 'to-one' ? (own[0] ?? null) : own);
  }
  return targets;
}

/** Fetches the relations of `listSelectRelated`, each once. Gives every model's loaded rows, for their listeners. */
export async function attachRelated(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  rows: readonly Loaded[],
  paths: readonly string[],
): Promise<[Model, readonly Loaded[]][]> {
  const loaded = new Map<string, [Model, readonly Loaded[]]>([['', [admin.model, rows]]]);
  for (const text of paths) {
    // A relation that the person may not view stays unset.
    const path = await configuredPath(access, admin, text);
    const last =
      path?.field && relationOfField(path.steps.at(-1)?.relation.target ?? admin.model, path.field);
    const steps = [...(path?.steps ?? []), ...[(last && (await access.reach(last))) ?? []].flat()];
    let at = '';
    for (const step of steps) {
      const owners = loaded.get(at)?.[1] ?? [];
      at = `${at}\0${step.relation.name}`;
      if (!loaded.has(at))
        loaded.set(at, [step.relation.target, await attach(session, access, owners, step)]);
    }
  }
  return [...loaded.values()];
}
