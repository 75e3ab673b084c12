import type { Count } from '@teal/contracts';
import type { Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { compileCount, compileEstimate, type Condition, isEveryRow } from '@teal/selection';
import { LRUCache } from 'lru-cache';
import type { Listing } from '../list/listing.js';

/** In the planner's units: about a scan of 20,000 narrow rows, or a millisecond or two. */
const CHEAP_COST = 500;
/** Bounds the work when the planner is wrong about that. */
const MOST_COUNTED = 100_000;

export interface Estimate {
  readonly rows: number;
  /** Of finding all of them, in the planner's units. */
  readonly cost: number;
}

/** Statistics change slowly, and asking again for each page of a large list would cost a round trip. */
const recentEstimates = new LRUCache<string, Estimate>({
  ttl: 10_000,
  maxSize: 1_000_000,
  sizeCalculation: (_, key) => key.length,
});

export async function exactCount(
  session: Session,
  table: Table,
  where: Condition,
  atMost?: number,
): Promise<number> {
  const [row] = await session.cells(compileCount(table, where, atMost));
  return Number(row?.[0]);
}

/**
 * Asks the planner, which unlike `reltuples` knows about partitions, tables never analysed, and growth since the
 * last analysis. Undefined for a view or another server's table, where it only guesses.
 */
export async function estimate(
  session: Session,
  table: Table,
  where: Condition,
): Promise<Estimate | undefined> {
  if (table.kind === 'view' || table.kind === 'foreign') return undefined;
  const statement = compileEstimate(table, where);
  const key = JSON.stringify([table.source, table.oid, statement]);
  const recent = recentEstimates.get(key);
  if (recent) return recent;
  const [row] = await session.cells(statement);
  const [{ Plan: plan }] = JSON.parse(row?.[0] ?? '') as [
    { Plan: { 'Plan Rows': number; 'Total Cost': number } },
  ];
  const fresh = { rows: plan['Plan Rows'], cost: plan['Total Cost'] };
  if (fresh.cost > CHEAP_COST) recentEstimates.set(key, fresh);
  return fresh;
}

/** A count that costs next to nothing. An estimate for a search would be a guess, so there is none. */
export async function quickCount(
  session: Session,
  table: Table,
  where: Condition,
  known: { atLeast: number; searched: boolean; mayCount: boolean },
): Promise<Count> {
  const planned = await estimate(session, table, where);
  if (planned && planned.cost <= CHEAP_COST && known.mayCount) {
    const value = await exactCount(session, table, where, MOST_COUNTED);
    return { value, exact: value < MOST_COUNTED };
  }
  return { value: planned && !known.searched ? Math.max(planned.rows, known.atLeast) : null, exact: false };
}

/** The count that the model's own paginator gives, if it gives one. */
export async function configuredCount(listing: Listing): Promise<Count | undefined> {
  const { count } = await listing.paginator();
  const isRuled = !isEveryRow(listing.access.grants(listing.admin).scope);
  const given = await count?.({
    ...listing.access.request,
    filtered: isRuled || (await listing.isFiltered()) || listing.query.trash === 'true',
  });
  return given && { value: given.value, exact: given.exact };
}
