import type { RevertPreview } from '@teal/contracts';
import { describeEntry, type FormEntry, formOf } from '@teal/editing';
import { t } from '@teal/i18n';
import { isMissing } from '../plan/read-values.js';
import type { Plan } from '../plan/plan.js';

/** What a plan's form needs that no entry holds: secrets, required extra fields, and columns that came later. */
export async function askedEntries(plan: Plan, secretColumns: readonly string[]): Promise<FormEntry[]> {
  const { entries } = await formOf(plan.place);
  const isNew = plan.action === 'add';
  return [...entries.values()].filter((entry) => {
    // A password is often typed into an extra field, from which a hook makes the secret.
    if (entry.kind === 'extra') return entry.options.required === true || (isNew && secretColumns.length > 0);
    if (!isNew || entry.kind !== 'column' || !entry.writable) return false;
    return secretColumns.includes(entry.field.column.name) || isMissing(plan, entry, false);
  });
}

export async function describeAsked(
  { place }: Plan,
  entries: readonly FormEntry[],
): Promise<RevertPreview['asks'][number]['fields']> {
  const fields = [];
  for (const entry of entries) fields.push(await describeEntry(place, entry, { title: null }));
  return fields;
}

/** Takes a plan's own answers out of all that were sent. */
export function takeAnswers(
  sent: Map<string, unknown>,
  prefix: string,
  entries: readonly FormEntry[],
): Record<string, unknown> {
  const answers = entries.flatMap(({ name }) =>
    sent.has(prefix + name) ? [[name, sent.get(prefix + name)] as const] : [],
  );
  for (const [name] of answers) sent.delete(prefix + name);
  return Object.fromEntries(answers);
}

export const notAsked = (): string => t`This is not asked for here.`;
