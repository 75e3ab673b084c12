import type { Access } from '@teal/access';
import type { Choice, QueryOf, ResponseOf } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  columnsOf,
  fieldOfColumn,
  parseRowId,
  type Relation,
  toWire,
  unmasked,
  ValueError,
} from '@teal/model';
import { asSqlError, isDataError, type Session, TealError } from '@teal/platform';
import {
  all,
  among,
  type Condition,
  decodeCursor,
  EVERY_ROW,
  matching,
  withIds,
  Zone,
} from '@teal/selection';
import { isSmall, type ModelAdmin } from '@teal/site';
import { labelOutputs, linkTo, mergeOutputs } from '../labels.js';
import { byLabel } from '../links.js';
import { fetchPage } from '../list/paging.js';
import { searchOf } from '../list/search.js';
import { isIndexedSearch } from '../list/select-searched.js';
import { defaultOrder } from '../list/sorting.js';
import { shownBy } from '../shown.js';
import { isRelatedOnly } from './list-filters.js';
import { rowsAtEnd } from './rows-at-end.js';

const PAGE = 20;
const MOST_VALUES = 200;

function chosen(values: readonly string[], relation: Relation, byField: boolean): Condition {
  const column = relation.hops[0].pairs.find(
    ({ from }) => relation.field && unmasked(from) === unmasked(relation.field.column),
  )?.to;
  try {
    return byField && column
      ? among(
          [column],
          values.map((value) => [column.type.fromText(value)]),
        )
      : withIds(relation.target, values);
  } catch (error) {
    throw error instanceof ValueError
      ? new TealError('bad-request', t`The value is not one of the choices. ${error.message}`)
      : error;
  }
}

/** What a picker offers: the target's rows, under the target's own search and access rules. */
export async function listChoices(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  query: QueryOf<'listChoices'>,
  narrowed: Condition = EVERY_ROW,
): Promise<ResponseOf<'listChoices'>> {
  const path = await access.resolve(admin, query.field);
  const { link, steps } = await shownBy(access, admin, path);
  if (!link) throw new TealError('bad-request', t`"${query.field}" does not lead to rows that you may view.`);
  const { relation, admin: target, scope } = link;

  const values = query.value === undefined ? undefined : [query.value].flat();
  const inUse = query.for === 'filter' && !values && (await isRelatedOnly(access, admin, query.field));
  if (inUse) await access.require(admin, 'view');
  const ids = query.ids === undefined ? undefined : [query.ids].flat();
  const limit = query.limit ?? ((values ?? ids) ? MOST_VALUES : PAGE);
  const pairs = relation.kind === 'to-one' ? relation.hops[0].pairs : [];
  const search = await searchOf(access, target, query.q, Zone.UTC);
  const where = all([
    inUse ? rowsAtEnd(admin.model, await access.scope(admin), [...steps, link]).where : scope,
    search,
    values ? chosen(values, relation, path.field !== undefined) : EVERY_ROW,
    ids
      ? matching(
          columnsOf(target.model.key),
          ids.flatMap((id) => parseRowId(target.model, id) ?? []),
        )
      : EVERY_ROW,
    narrowed,
  ]);
  // Sorting a large table by its label would read all of it.
  const order =
    isSmall(target.model) && !target.options.ordering ? byLabel(target) : await defaultOrder(access, target);
  const outputs = mergeOutputs([...labelOutputs(target), ...pairs.map((pair) => ({ column: pair.to }))]);
  const searched = isIndexedSearch(target.model, search, order);
  const cursor = query.cursor ? decodeCursor(query.cursor, order) : { offset: 0 };
  const paging = { model: target.model, outputs, where, scope, order, limit, orphans: 0, searched };
  const { rows, next } = await fetchPage(session, paging, cursor).catch((error: unknown) => {
    const given = (query.cursor ?? values ?? ids) !== undefined;
    throw given && isDataError(asSqlError(error))
      ? new TealError('bad-request', t`A value or the cursor does not fit its field's type.`)
      : error;
  });

  const owner = steps.at(-1)?.relation.target ?? admin.model;
  const choices = rows.flatMap(({ row }): Choice | [] => {
    const each = linkTo(target, row);
    if (!each) return [];
    const set = new Map(
      pairs.map(({ from, to }) => [
        fieldOfColumn(owner, from)?.name ?? from.name,
        toWire(to.type, row.get(to) ?? null),
      ]),
    );
    return {
      ...each,
      value: path.field ? String(set.get(path.field.name)) : each.id,
      values: Object.fromEntries(set),
    };
  });
  return { choices, more: next !== null, next };
}
