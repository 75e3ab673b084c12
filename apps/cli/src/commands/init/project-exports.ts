import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';

/** Something that one of the project's files exports. */
export interface Export {
  readonly file: string;
  /** `default`, or the name that it is exported under. */
  readonly name: string;
}

const { cache } = createRequire(import.meta.url);

/** The name under which a module exports a value. CommonJS may export it as the whole. */
export function exportName(module: unknown, value: unknown): string | undefined {
  if (module === value) return 'default';
  const names = Object.entries(module ?? {}).flatMap(([name, each]) => (each === value ? name : []));
  return names.find((name) => name !== 'default') ?? names[0];
}

/** The project's TypeScript file that declares a value, rather than one that passes it on. It has been loaded. */
export function findExport(value: unknown): Export | undefined {
  const found = Object.entries(cache).flatMap(([file, module]) => {
    const name =
      /\.[cm]?tsx?$/.test(file) && !file.includes('node_modules') && exportName(module?.exports, value);
    // What a file passes on, it gives through a getter.
    const passedOn = name && !('value' in (Object.getOwnPropertyDescriptor(module?.exports, name) ?? {}));
    return name ? [{ file, name, passedOn }] : [];
  });
  return found.find(({ passedOn }) => !passedOn) ?? found[0];
}

export function nearestManifest(folder: string): { name?: unknown; type?: unknown } {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return dirname(folder) === folder ? {} : nearestManifest(dirname(folder));
  try {
    return { ...(JSON.parse(readFileSync(file, 'utf8')) as object) };
  } catch {
    return {};
  }
}

/** How the file `importer` names `file`: an ES module with the ending that Node wants, CommonJS without. */
export function specifierOf(file: string, importer: string): string {
  const path = relative(dirname(importer), file).replaceAll('\\', '/');
  const isEsm = importer.endsWith('.mts') || nearestManifest(dirname(importer)).type === 'module';
  const compiled = path.replace(/\.([cm]?)tsx?$/, '.$1js');
  return (path.startsWith('../') ? '' : './') + (isEsm ? compiled : compiled.replace(/\.js$/, ''));
}
