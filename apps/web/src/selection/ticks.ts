import type { Selection } from '@teal/contracts';

export interface Ticks {
  /** Every row that matches is selected, and `ids` are the exceptions. */
  readonly all: boolean;
  readonly ids: ReadonlySet<string>;
}

export const NO_TICKS: Ticks = { all: false, ids: new Set() };
export const ALL_TICKS: Ticks = { all: true, ids: new Set() };

export function isTicked({ all, ids }: Ticks, id: string): boolean {
  return ids.has(id) !== all;
}

export function hasTicks({ all, ids }: Ticks): boolean {
  return all || ids.size > 0;
}

export function withTicks({ all, ids }: Ticks, changed: readonly string[], ticked: boolean): Ticks {
  const others = new Set(changed);
  return {
    all,
    ids: new Set(ticked === all ? [...ids].filter((id) => !others.has(id)) : [...ids, ...others]),
  };
}

/** The ids from `anchor` to `id`, or `id` alone when the anchor is on another page. */
export function rangeOf(page: readonly string[], anchor: string | undefined, id: string): string[] {
  const from = anchor === undefined ? -1 : page.indexOf(anchor);
  const to = page.indexOf(id);
  return from < 0 ? [id] : page.slice(Math.min(from, to), Math.max(from, to) + 1);
}

/** What the API is sent. `condition` is the query string that decides which rows match. */
export function toSelection({ all, ids }: Ticks, condition: string, zone: string): Selection {
  if (!all) return { ids: [...ids] };
  const params = new URLSearchParams(condition);
  params.set('tz', zone);
  const filter = [...new Set(params.keys())].map((name): [string, string | string[]] => {
    const values = params.getAll(name);
    return [name, values.length > 1 ? values : (params.get(name) ?? '')];
  });
  return { filter: Object.fromEntries(filter), except: [...ids] };
}
