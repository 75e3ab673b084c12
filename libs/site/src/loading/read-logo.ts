import { readFile, stat } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import type { CheckedSite } from '../checks/sites.js';
import { errorAt, type Problem } from '../problems.js';

/** It is sent inside each page. */
const MOST_BYTES = 100_000;

const TYPES = new Map([
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.webp', 'image/webp'],
]);

/** A site's logo as a `data:` address. */
export async function readLogo(
  { options: { logo }, prefix }: CheckedSite,
  folder: string,
  problems: Problem[],
): Promise<string | undefined> {
  if (logo === undefined) return undefined;
  const refuse = (message: string): undefined =>
    void problems.push(errorAt(`${prefix}logo`, 'site.logo', message));
  const [file, type] = [resolve(folder, logo), TYPES.get(extname(logo).toLowerCase())];
  if (!type || /^[a-z]+:\/\//i.test(logo))
    return refuse("Give the path of an SVG, PNG, JPEG or WebP file, from the configuration's folder.");
  try {
    const { size } = await stat(file);
    if (size > MOST_BYTES)
      return refuse(`It has ${Math.ceil(size / 1000)} kB; make it ${MOST_BYTES / 1000} kB at most.`);
    return `data:${type};base64,${await readFile(file, 'base64')}`;
  } catch {
    return refuse(`${file} cannot be read; correct the path.`);
  }
}
