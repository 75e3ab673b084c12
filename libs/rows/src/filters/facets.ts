import type { Reach } from '@teal/access';
import type { Facet } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Column, columnsOf, rowId, type StoredRow, unmasked } from '@teal/model';
import { type Session, TealError } from '@teal/platform';
import {
  all,
  among,
  compileGroups,
  compileTallies,
  type Condition,
  DATE_PRESETS,
  isSingleValued,
  lookupCondition,
  type ResolvedPath,
} from '@teal/selection';
import { hopsOf } from '../columns/annotations.js';
import { selectLinks } from '../links.js';
import type { Listing } from '../list/listing.js';
import { type Budget, withinBudget } from '../within-budget.js';
import { type CustomChoice, type ListFilter, listFilters } from './list-filters.js';

const MOST_BUCKETS = 200;

type Counted = Omit<Facet, 'timedOut'>;

/** The choices of a filter that has a fixed few. */
function fixedChoices(
  { kind, path, choices }: ListFilter,
  { zone }: Listing,
): readonly CustomChoice[] | undefined {
  const choice = (lookup: string, value: string, label: string): CustomChoice[] =>
    path ? [{ value, label, condition: lookupCondition(path, lookup, [value], zone) }] : [];
  if (kind === 'date')
    return [...DATE_PRESETS].flatMap(([value, { label }]) => choice('within', value, label()));
  return kind === 'empty'
    ? [...choice('isempty', 'true', t`Empty`), ...choice('isempty', 'false', t`Not empty`)]
    : choices;
}

async function tally(
  session: Session,
  listing: Listing,
  where: Condition,
  choices: readonly CustomChoice[],
  path: ResolvedPath | undefined,
): Promise<Counted> {
  const conditions = [
    ...choices.map(({ condition }) => condition),
    ...(path ? [lookupCondition(path, 'isnull', ['true'], listing.zone)] : []),
  ];
  const [counts = []] = await session.cells(compileTallies(listing.admin.model.table, where, conditions));
  return {
    buckets: choices.map(({ value, label }, index) => ({ value, label, count: Number(counts[index]) })),
    nulls: Number(counts[choices.length] ?? 0),
    more: false,
  };
}

/** The label of each related row that the person may see, by its values in `columns`. */
async function labelsOf(
  session: Session,
  link: Reach,
  columns: readonly Column[],
  tuples: readonly (string | null)[][],
): Promise<Map<string, string>> {
  const found = await selectLinks(session, link.admin, {
    where: all([among(columns, tuples), link.scope]),
    also: columns,
    limit: MOST_BUCKETS,
  });
  return new Map(
    found.map(({ row, link: { label } }) => [
      JSON.stringify(columns.map((column) => row.get(column))),
      label,
    ]),
  );
}

async function group(
  session: Session,
  listing: Listing,
  where: Condition,
  path: ResolvedPath,
  link: Reach | undefined,
): Promise<Counted> {
  const { model } = listing.admin;
  const { field, steps } = path;
  const columns = field ? [field.column] : columnsOf(link?.admin.model.key ?? []);
  const repeats = !isSingleValued(steps.map((step) => step.relation));
  const groups = {
    table: model.table,
    where,
    hops: hopsOf(steps),
    columns,
    distinctBy: repeats ? columnsOf(model.key) : undefined,
    limit: MOST_BUCKETS + 1,
  };
  const found = await session.cells(compileGroups(groups));
  const present = found.slice(0, MOST_BUCKETS).filter(([value]) => value !== null);

  const targetColumns = field
    ? link?.relation.hops[0].pairs
        .filter((pair) => unmasked(pair.from) === unmasked(field.column))
        .map((pair) => pair.to)
    : columns;
  const labels =
    link &&
    targetColumns &&
    (await labelsOf(
      session,
      link,
      targetColumns,
      present.map((cells) => cells.slice(0, -1)),
    ));
  const buckets = present.flatMap((cells) => {
    const key: StoredRow = new Map(columns.map((column, index) => [column, cells[index] ?? null]));
    const value = field
      ? String(field.type.toWire(cells[0] ?? ''))
      : ((link && rowId(link.admin.model, key)) ?? '');
    const label = labels ? labels.get(JSON.stringify(cells.slice(0, -1))) : value;
    return label === undefined ? [] : { value, label, count: Number(cells.at(-1)) };
  });
  const more = found.length > MOST_BUCKETS;
  // The NULL group may have been cut off; and across a to-many path it also holds rows that have other, visible links.
  const nulls =
    repeats || more
      ? (await tally(session, listing, where, [], path)).nulls
      : Number(found.find(([value]) => value === null)?.at(-1) ?? 0);
  return { buckets, nulls, more };
}

/** How many rows each choice of one filter would give, under the list's other filters. */
export async function countFacet(budget: Budget, listing: Listing, name: string): Promise<Facet> {
  const { access, admin } = listing;
  if (admin.options.showFacets === 'never')
    throw new TealError('bad-request', t`This list shows no counts on its filters.`);
  const filter = (await listFilters(access, admin)).find((each) => each.name === name);
  if (!filter || filter.kind === 'range' || filter.kind === 'text')
    throw new TealError('bad-request', t`This list has no filter "${name}" with choices to count.`);
  // The date hierarchy narrows by the same field, but is a control of its own.
  const where = await listing.where(
    ({ path, lookup = '' }) => path === name && !['year', 'month', 'day'].includes(lookup),
  );
  const choices = fixedChoices(filter, listing);
  const { path } = filter;
  const counting = withinBudget(budget, (session) =>
    choices || !path
      ? tally(session, listing, where, choices ?? [], path)
      : group(session, listing, where, path, filter.shown?.link),
  );
  const counted = await counting.catch(listing.blameParameters);
  return counted ? { ...counted, timedOut: false } : { buckets: [], nulls: 0, more: true, timedOut: true };
}
