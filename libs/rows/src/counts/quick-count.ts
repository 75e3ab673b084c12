import type { Count } from '@teal/contracts';
import type { Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { compileCount, compileEstimate, type Condition } from '@teal/selection';

/** In the planner's units: about a scan of 20,000 narrow rows, or a millisecond or two. */
const CHEAP_COST = 500;
/** Bounds the work when the planner is wrong about that. */
const MOST_COUNTED = 100_000;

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
 * A count that costs next to nothing. The planner is asked first: unlike `reltuples`, it knows about partitions,
 * tables never analysed, and growth since the last analysis.
 */
export async function quickCount(
  session: Session,
  table: Table,
  where: Condition,
  known: { atLeast: number; searched: boolean },
): Promise<Count> {
  // The planner only guesses at what a view or another server will give.
  if (table.kind === 'view' || table.kind === 'foreign') return { value: null, exact: false };
  const [row] = await session.cells(compileEstimate(table, where));
  const [{ Plan: plan }] = JSON.parse(row?.[0] ?? '') as [
    { Plan: { 'Plan Rows': number; 'Total Cost': number } },
  ];
  if (plan['Total Cost'] <= CHEAP_COST) {
    const value = await exactCount(session, table, where, MOST_COUNTED);
    return { value, exact: value < MOST_COUNTED };
  }
  return { value: known.searched ? null : Math.max(plan['Plan Rows'], known.atLeast), exact: false };
}
