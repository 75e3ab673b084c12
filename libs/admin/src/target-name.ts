/** An entity or a table's name, as a message speaks of it. */
export function targetName(target: unknown): string {
  if (typeof target === 'string') return `"${target}"`;
  if (typeof target === 'function') return target.name;
  return (target as { options?: { name?: string } } | undefined)?.options?.name ?? String(target);
}
