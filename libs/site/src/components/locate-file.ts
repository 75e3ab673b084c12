import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { NamedFile } from './named-files.js';

export interface LocatedFile extends NamedFile {
  readonly absolute: string;
  /** From the configuration's folder, with forward slashes. */
  readonly shown: string;
  readonly exported: string;
}

const CODE = /\.([jt]sx|[cm]?[jt]s)$/;

const shownPath = (folder: string, file: string): string => relative(folder, file).replaceAll('\\', '/');

export function locateFile(named: NamedFile, folder: string): LocatedFile {
  const given = typeof named.file === 'string' ? named.file : named.file.href;
  const [, place = given, exported = 'default'] = /^(.+)#([\p{L}_$][\p{L}\d_$]*)$/u.exec(given) ?? [];
  const absolute = place.startsWith('file:///') ? fileURLToPath(place) : resolve(folder, place);
  return { ...named, absolute, shown: shownPath(folder, absolute), exported };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function neighbours(file: string): string[] {
  try {
    return readdirSync(dirname(file)).filter((name) => CODE.test(name) || name.endsWith('.css'));
  } catch {
    return [];
  }
}

/** Why it cannot be bundled at all. */
export function fileProblem(
  { path, file, use, absolute, shown }: LocatedFile,
  folder: string,
): Problem | undefined {
  if (typeof file === 'string' && /^(https?:)?\/\//i.test(file))
    return errorAt(
      path,
      'component.remote',
      'Pages load nothing from other sites; copy the file into the project.',
    );
  if (!isFile(absolute)) {
    const others = neighbours(absolute);
    const fix =
      others.length > 0 ? suggestion(basename(absolute), others) : 'create it, or correct the path.';
    return errorAt(path, 'component.missing', `There is no file ${shown} in ${folder}; ${fix}`);
  }
  if (use === 'stylesheet' ? extname(absolute) === '.css' : CODE.test(absolute)) return undefined;
  const wanted = use === 'stylesheet' ? 'a .css file' : 'a .tsx, .ts, .jsx or .js file';
  return errorAt(path, 'component.type', `${shown} does not fit here; name ${wanted}.`);
}
