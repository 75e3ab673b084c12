import { modelPath, withQuery } from '../api/paths';

/** Which form is meant: that of a page's row, or one in its inlines. */
export interface Place {
  modelKey: string;
  /** Absent on a new row's page. */
  id?: string;
  /** An inline's name, a row's id (empty if new), and so on. */
  at?: readonly string[];
}

export function inside(place: Place, step: string): Place {
  return { ...place, at: [...(place.at ?? []), step] };
}

export function placeParams({ id, at = [] }: Place): string[][] {
  return [...(id === undefined ? [] : [['id', id]]), ...at.map((step) => ['at', step])];
}

/** The API's path for a question about a place. */
export function placePath(place: Place, part: string, params: readonly string[][] = []): string {
  const query = new URLSearchParams([...placeParams(place), ...params]);
  return withQuery(`${modelPath(place.modelKey)}/${part}`, query);
}
