import type { ImportDescription, ImportSettings } from '@teal/contracts';

type Upload = Pick<ImportDescription, 'name' | 'settings'>;

/** What was settled for a file holds for its mended version. How to read the bytes holds only under the same name. */
export function carriedSettings(old: Upload, mended: Pick<Upload, 'name'>): ImportSettings {
  if (old.name === mended.name) return old.settings;
  const { mapping, mode, key, answers = {} } = old.settings;
  const kept = Object.entries(answers).filter(([id]) => id !== 'sheet' && id !== 'encoding');
  return { mapping, mode, key, answers: Object.fromEntries(kept) };
}
