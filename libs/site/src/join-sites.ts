import { DEFAULT_SOURCE } from '@teal/model';
import { errorAt, type Problem } from './problems.js';
import type { ModelAdmin, Site } from './site.js';

function describeTable({ model: { ref } }: ModelAdmin): string {
  return `${ref.schema}.${ref.table} in the source "${ref.source}"`;
}

/** One site of those that were built for each source. Where two models share a key, the earlier source's keeps it. */
export function joinSites(parts: ReadonlyMap<string, Site>): { site: Site; problems: Problem[] } {
  const main = parts.get(DEFAULT_SOURCE);
  if (!main) throw new Error('A portal always has its default source.');
  if (parts.size === 1) return { site: main, problems: [] };
  const admins = new Map<string, ModelAdmin>();
  const problems: Problem[] = [];
  for (const admin of [...parts.values()].flatMap((part) => part.admins)) {
    const rival = admins.get(admin.key);
    if (!rival) admins.set(admin.key, admin);
    else {
      const message = `${describeTable(admin)} and ${describeTable(rival)} both have the key "${admin.key}"; give one another app or name.`;
      problems.push(errorAt(`sources.${admin.model.ref.source}`, 'model.key', message));
    }
  }
  const find = (target: unknown, source: string): ModelAdmin | Problem =>
    parts.get(source)?.find(target) ?? errorAt('', 'source.unknown', `The source "${source}" is not open.`);
  return { site: main.withModels([...admins.values()], find), problems };
}
