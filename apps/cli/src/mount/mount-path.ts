export const DEFAULT_PATH = '/admin';

/** A path is written into the page and its scripts, so it may hold only characters that need no escaping. */
export function tidyPath(text: unknown): string | undefined {
  if (typeof text !== 'string') return undefined;
  const parts = text.split('/').filter(Boolean);
  return parts.every((part) => /^[\w~-][\w.~-]*$/.test(part))
    ? parts.map((part) => `/${part}`).join('')
    : undefined;
}
