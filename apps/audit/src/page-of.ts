import type { Entry, Stretch } from '@teal/audit-log';

/** After this a search answers with what it has, and its cursor leads on from where it got to. */
const SEARCH_MS = 2000;

export async function pageOf<Shown extends { readonly id: string }>(
  stretches: AsyncIterable<Stretch>,
  present: (entries: readonly Entry[]) => Promise<Shown[]>,
  limit: number,
): Promise<{ entries: Shown[]; next: string | null }> {
  const deadline = performance.now() + SEARCH_MS;
  const entries: Shown[] = [];
  for await (const { entries: found, reached } of stretches) {
    entries.push(...(await present(found)));
    if (entries.length > limit)
      return { entries: entries.slice(0, limit), next: entries[limit - 1]?.id ?? null };
    if (performance.now() > deadline) return { entries, next: reached };
  }
  return { entries, next: null };
}
