import { withoutPaging } from '../list/listParams';

function normal(query: string): string {
  const params = new URLSearchParams(withoutPaging(query));
  // The sort is stable, so columns keep their order.
  params.sort();
  return params.toString();
}

/** Whether two queries show the same list, on whichever page. */
export function isSameView(a: string, b: string): boolean {
  return normal(a) === normal(b);
}
