/** What to say under the results of a search, if anything. */
export function searchNote(
  error: Error | null,
  found: readonly unknown[] | undefined,
  more = false,
): string | undefined {
  if (error) return error.message;
  if (!found) return 'Loading…';
  if (more) return 'Type to find others.';
  return found.length === 0 ? 'Nothing matches.' : undefined;
}
