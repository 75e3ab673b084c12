import { modelPath, withQuery } from '../api/paths';
import { zoneName } from '../values/localTime';

/** The API's path for a question about a list, whose dates are meant in the browser's zone. */
export function listPath(key: string, part: 'rows' | 'count' | 'facets' | 'dates', query: string): string {
  const params = new URLSearchParams(query);
  params.set('tz', zoneName());
  return withQuery(`${modelPath(key)}/${part}`, params);
}
