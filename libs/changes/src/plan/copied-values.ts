import { fillsItself, formOf, Place } from '@teal/editing';
import { toWire } from '@teal/model';
import { Session } from '@teal/platform';
import { copiedLinks } from '../save/many-to-many.js';
import type { SubmittedValues } from './plan.js';

/** What a copy starts with: all that the person sees in the original and could enter in a new row. `sent` comes on top. */
export async function copiedValues(
  session: Session,
  source: Place,
  copy: Place,
  sent: SubmittedValues,
): Promise<SubmittedValues> {
  const [{ row }, seen] = [source, await formOf(source)];
  const values = new Map(Object.entries(sent));
  for (const entry of (await formOf(copy)).entries.values()) {
    if (!row || !entry.writable || !seen.entries.has(entry.name)) continue;
    if (entry.kind === 'many-to-many') {
      values.set(entry.name, await copiedLinks(session, entry.reach, row, values.get(entry.name)));
    } else if (
      entry.kind === 'column' &&
      !values.has(entry.name) &&
      !entry.field.secret &&
      !fillsItself(copy.model, entry.field)
    ) {
      values.set(entry.name, toWire(entry.field.type, row.get(entry.field.column) ?? null));
    }
  }
  return Object.fromEntries(values);
}
