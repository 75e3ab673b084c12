import type { Access } from '@teal/access';
import type { MissingIndex } from '@teal/contracts';
import { inSentence, t, translate } from '@teal/i18n';
import { fieldOfColumn, humanize, quoteTable, relationOfField } from '@teal/model';
import { TealError } from '@teal/platform';
import {
  across,
  compare,
  type Condition,
  EVERY_ROW,
  indexesForColumn,
  indexesForCondition,
  indexesForOrder,
  searchCondition,
  type SortTerm,
  type WantedIndex,
  Zone,
} from '@teal/selection';
import { isSmall, type ModelAdmin } from '@teal/site';
import { type ListFilter, listFilters } from '../filters/list-filters.js';
import { configuredPath, labelWithin } from '../shown.js';
import { Listing } from './listing.js';
import { searchFieldsOf } from './search.js';

export interface Advice extends WantedIndex {
  readonly use: MissingIndex['use'];
  readonly label: string;
}

/** Leaves out small tables, views, and tables that the person may not view. */
async function advise(
  access: Access,
  use: Advice['use'],
  wanted: readonly WantedIndex[],
  evenSmall = false,
): Promise<Advice[]> {
  const advice: Advice[] = [];
  for (const index of wanted) {
    const admin = access.site.withTable(index.table);
    if (
      !admin ||
      ['view', 'foreign'].includes(index.table.kind) ||
      (!evenSmall && isSmall(admin.model)) ||
      !(await access.can(admin, 'view'))
    )
      continue;
    const field = fieldOfColumn(admin.model, index.column);
    const name = field
      ? (relationOfField(admin.model, field)?.label ?? field.label)
      : humanize(index.column.name);
    advice.push({ ...index, use, label: labelWithin(translate(admin.model.label), name) });
  }
  return advice;
}

const USES: Record<Advice['use'], (field: string) => string> = {
  sort: (field) => t`the sort on ${field}`,
  filter: (field) => t`the filter on ${field}`,
  search: (field) => t`the search on ${field}`,
  column: (field) => t`the column on ${field}`,
};

function withoutRepeats(advice: readonly Advice[]): Advice[] {
  return [
    ...new Map(
      advice.toReversed().map((each) => [`${each.table.oid} ${each.definition || each.column.name}`, each]),
    ).values(),
  ].reverse();
}

/** The statements that add an index. PostgreSQL cannot build one concurrently on a partitioned table, only on its `partitions`. */
export function indexStatements(
  { table, definition, extension }: WantedIndex,
  partitions?: readonly string[],
): string {
  if (definition === '')
    return "-- No index can serve a sort by another table's column or by SQL; leave it out of sortableBy.";
  const concurrently = (name: string): string => `CREATE INDEX CONCURRENTLY ON ${name} ${definition};`;
  const onParent = `CREATE INDEX ON ${quoteTable(table)} ${definition};`;
  const forPartitions = partitions
    ? [...partitions.map(concurrently), onParent]
    : ['-- "teal doctor" prints how to build it without blocking writes.', onParent];
  return [
    ...(extension ? [`CREATE EXTENSION IF NOT EXISTS ${extension};`] : []),
    ...(table.kind === 'partitioned' ? forPartitions : [concurrently(quoteTable(table))]),
  ].join('\n');
}

async function columnAdvice(listing: Listing, evenSmall: boolean): Promise<Advice[]> {
  const columns = (await listing.columns()).flatMap(({ shown }) => shown?.field?.column ?? []);
  return advise(listing.access, 'column', columns.flatMap(indexesForColumn), evenSmall);
}

/** The refusal for a list that reached its time limit. */
export async function explainSlowList(listing: Listing): Promise<TealError> {
  const { access, admin } = listing;
  const order = await listing.order();
  const found = [
    ...(await advise(access, 'sort', indexesForOrder(admin.model.table, order))),
    ...(await columnAdvice(listing, false)),
  ];
  for (const { use, condition } of await listing.narrowings())
    found.push(...(await advise(access, use, indexesForCondition(admin.model.table, condition, order))));
  const advice = withoutRepeats(found);
  const sentences = [t`The database took too long, so Teal stopped the query.`];
  const lacking = advice.map(({ use, label }) => USES[use](inSentence(label)));
  const last = lacking.pop();
  if (last)
    sentences.push(
      lacking.length > 0 ? t`No index serves ${lacking.join(', ')} or ${last}.` : t`No index serves ${last}.`,
    );
  const missingIndexes = advice.map((each) => ({
    use: each.use,
    label: each.label,
    sql: indexStatements(each),
  }));
  return new TealError('timeout', sentences.join(' '), {
    missingIndexes,
  });
}

/** The shape of a filter's condition. It is only looked at, never run. */
function typicalCondition({ kind, path }: ListFilter): Condition {
  if (!path || kind === 'empty') return EVERY_ROW;
  const { field, steps } = path;
  const comparison =
    kind === 'date' || kind === 'range'
      ? 'gte'
      : kind !== 'text'
        ? 'exact'
        : field?.type.container
          ? 'holds'
          : 'icontains';
  return across(steps, field ? compare(field.column, comparison, '') : EVERY_ROW);
}

/** Every sort, filter and search that a list offers and no index serves. */
export async function examineList(access: Access, admin: ModelAdmin, evenSmall: boolean): Promise<Advice[]> {
  const { model, options } = admin;
  const listing = new Listing(access, admin, {});
  const order = await listing.order();
  const orders: SortTerm[][] = [order];
  for (const { sort } of await listing.columns())
    if (sort) orders.push(await new Listing(access, admin, { o: sort }).order());

  const filters = (await listFilters(access, admin))
    .filter(({ suggested }) => suggested)
    .map(typicalCondition);
  const dates =
    options.dateHierarchy === undefined
      ? undefined
      : await configuredPath(access, admin, options.dateHierarchy);
  if (dates?.field) filters.push(across(dates.steps, compare(dates.field.column, 'gte', '')));
  // A number fits every searched column but a uuid or a date.
  const search = searchCondition(model, '1', await searchFieldsOf(access, admin), {
    zone: Zone.UTC,
    large: false,
  });
  return withoutRepeats([
    ...(await columnAdvice(listing, evenSmall)),
    ...(await advise(
      access,
      'filter',
      filters.flatMap((each) => indexesForCondition(model.table, each, order)),
      evenSmall,
    )),
    ...(await advise(access, 'search', indexesForCondition(model.table, search, []), evenSmall)),
    ...(await advise(
      access,
      'sort',
      orders.flatMap((each) => indexesForOrder(model.table, each)),
      evenSmall,
    )),
  ]);
}
