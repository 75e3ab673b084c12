import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Manifest {
  name?: string;
  version: string;
}

/** Searches upwards, as this module runs both from the bundle and, in tests, from its source. */
function findPackage(folder: string): { root: string; version: string } {
  const file = join(folder, 'package.json');
  const manifest = existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Manifest) : undefined;
  if (manifest?.name === 'teal-admin') return { root: folder, version: manifest.version };
  if (dirname(folder) === folder) throw new Error('The teal-admin package has no package.json.');
  return findPackage(dirname(folder));
}

const found = findPackage(dirname(fileURLToPath(import.meta.url)));

export const TEAL_VERSION: string = found.version;

/** The path of a file that the build ships. */
export function distPath(...parts: string[]): string {
  return join(found.root, 'dist', ...parts);
}
