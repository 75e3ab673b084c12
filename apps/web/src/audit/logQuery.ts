import { paramOf } from '../list/listParams';
import { isSkippedTime, localToInstant } from '../values/localTime';

const DAYS = ['from', 'to'] as const;

/** The page's address names whole days in the reader's own zone, the last one included. The API takes instants. */
export function logQuery(search: string): URLSearchParams {
  const params = new URLSearchParams(search);
  for (const name of DAYS) {
    const day = paramOf(search, name);
    const start = new Date(`${day}T00:00:00Z`);
    if (Number.isNaN(start.getTime())) continue;
    if (name === 'to') start.setUTCDate(start.getUTCDate() + 1);
    const first = start.toISOString().slice(0, 10);
    params.delete(name);
    // In some zones the clocks go forward at midnight.
    params.set(
      name === 'to' ? 'until' : name,
      localToInstant(`${first} ${isSkippedTime(`${first} 00:00`) ? '01:00' : '00:00'}`),
    );
  }
  return params;
}
