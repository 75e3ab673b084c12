import { t } from '@teal/i18n';

/** What to say under the results of a search, if anything. */
export function searchNote(
  error: Error | null,
  found: readonly unknown[] | undefined,
  more = false,
): string | undefined {
  if (error) return error.message;
  if (!found) return t`Loading…`;
  if (more) return t`Type to find others.`;
  return found.length === 0 ? t`Nothing matches.` : undefined;
}
