export type Param = readonly [name: string, value: string];

const PAGING = ['cursor', 'page'];
const PRESENTATION = [...PAGING, 'o', 'limit', 'columns', 'all', 'tz'];
/** What stays when the search and filters are cleared. */
const SCOPE = [...PRESENTATION, 'trash', 'picker'];

function swap(query: string, drop: (name: string) => boolean, add: readonly Param[] = []): string {
  const kept = [...new URLSearchParams(query)].filter(([name]) => !drop(name));
  return new URLSearchParams([...kept, ...add.map((param) => [...param])]).toString();
}

export function paramOf(query: string, name: string): string {
  return new URLSearchParams(query).get(name) ?? '';
}

/** Swaps the parameters that `drop` picks for `add`. Any such change starts again from the first page. */
export function replaceParams(
  query: string,
  drop: (name: string) => boolean,
  add: readonly Param[] = [],
): string {
  const next = swap(query, (name) => drop(name) || PAGING.includes(name), add);
  // Other rows may be too many to show at once.
  return conditionOf(next) === conditionOf(query) ? next : swap(next, (name) => name === 'all');
}

export function setParam(query: string, name: string, value: string): string {
  return replaceParams(query, (other) => other === name, value === '' ? [] : [[name, value]]);
}

/** The same page of rows with other columns. */
export function withColumns(query: string, names: readonly string[]): string {
  return swap(
    query,
    (name) => name === 'columns',
    names.map((name) => ['columns', name]),
  );
}

/** All that decides which rows match. */
export function conditionOf(query: string): string {
  return swap(query, (name) => PRESENTATION.includes(name));
}

export function withoutCondition(query: string): string {
  return replaceParams(query, (name) => !SCOPE.includes(name));
}

export function withoutPaging(query: string): string {
  return swap(query, (name) => PAGING.includes(name));
}

/** Whether a search, a query or a filter narrows the list. */
export function isFiltered(query: string): boolean {
  return swap(query, (name) => SCOPE.includes(name)) !== '';
}

export function filterParams(query: string): Param[] {
  return [...new URLSearchParams(query)].filter(([name]) => ![...SCOPE, 'q', 'where'].includes(name));
}

export function isFirstPage(query: string): boolean {
  const params = new URLSearchParams(query);
  return !PAGING.some((name) => params.has(name));
}

export function isTrash(query: string): boolean {
  return paramOf(query, 'trash') === 'true';
}
