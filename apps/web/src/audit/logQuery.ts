import { paramOf } from '../list/listParams';

const DAYS = ['from', 'to'] as const;

/** The page's address names whole days in the reader's own zone, the last one included. The API takes instants. */
export function logQuery(search: string): URLSearchParams {
  const params = new URLSearchParams(search);
  for (const name of DAYS) {
    const day = paramOf(search, name);
    const start = new Date(`${day}T00:00:00`);
    if (Number.isNaN(start.getTime())) continue;
    if (name === 'to') start.setDate(start.getDate() + 1);
    params.delete(name);
    params.set(name === 'to' ? 'until' : name, start.toISOString());
  }
  return params;
}
