export type Param = readonly [name: string, value: string];

const PAGING = ['cursor', 'page'];
const PRESENTATION = [...PAGING, 'o', 'limit'];

/** Swaps the parameters that `drop` picks for `add`. Any such change starts again from the first page. */
export function replaceParams(
  query: string,
  drop: (name: string) => boolean,
  add: readonly Param[] = [],
): string {
  const kept = [...new URLSearchParams(query)].filter(([name]) => !drop(name) && !PAGING.includes(name));
  return new URLSearchParams([...kept, ...add.map((param) => [...param])]).toString();
}

export function setParam(query: string, name: string, value: string): string {
  return replaceParams(query, (other) => other === name, value === '' ? [] : [[name, value]]);
}

/** The search and filters: all that decides which rows match. */
export function conditionOf(query: string): string {
  return replaceParams(query, (name) => PRESENTATION.includes(name));
}

export function withoutCondition(query: string): string {
  return replaceParams(query, (name) => !PRESENTATION.includes(name));
}

export function filterParams(query: string): Param[] {
  return [...new URLSearchParams(conditionOf(query))].filter(([name]) => name !== 'q');
}

export function isFirstPage(query: string): boolean {
  const params = new URLSearchParams(query);
  return !PAGING.some((name) => params.has(name));
}

export function orderingOf(query: string, fallback: readonly string[]): readonly string[] {
  return new URLSearchParams(query).get('o')?.split(',') ?? fallback;
}

/** A column sorts ascending at first, and each further click turns it round. */
export function sortedBy(query: string, sort: string, fallback: readonly string[]): string {
  return setParam(query, 'o', orderingOf(query, fallback)[0] === sort ? `-${sort}` : sort);
}
