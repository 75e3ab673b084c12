import { type Layout, openSheet, type Sheet } from '@teal/sheets';
import { headingMatcher } from './mapping/match-headings.js';
import type { Target } from './mapping/targets.js';

/** A file on this machine's disk, and what its sender called it. */
export interface LocalFile {
  readonly path: string;
  readonly name: string;
}

/** Lends out a file's table. What `layout` leaves open is detected. */
export async function withSheet<T>(
  { path, name }: LocalFile,
  targets: ReadonlyMap<string, Target>,
  { encoding, delimiter, sheet: sheetName, headerRow }: Partial<Layout>,
  use: (sheet: Sheet) => Promise<T>,
): Promise<T> {
  const match = headingMatcher(targets);
  const recognises = (heading: string): boolean => match(heading) !== undefined;
  const sheet = await openSheet(path, name, { recognises, encoding, delimiter, sheet: sheetName, headerRow });
  try {
    return await use(sheet);
  } finally {
    await sheet.close();
  }
}
