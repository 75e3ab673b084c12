import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { sep } from 'node:path';
import type { LoadedConfig } from './load-config.js';

/** An object of a class, such as a storage client, may hold state, and so counts only by its kind. */
function outline(value: unknown, within: readonly object[] = []): unknown {
  if (typeof value === 'function' || typeof value === 'bigint' || value instanceof RegExp)
    return String(value);
  if (typeof value !== 'object' || value === null) return value;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (within.includes(value)) return null;
  if (!Array.isArray(value) && prototype !== null && prototype !== Object.prototype)
    return prototype.constructor.name;
  return Object.entries(value).map(([name, each]) => [name, outline(each, [...within, value])]);
}

/** Hooks call functions whose text is not in the configuration's own value. */
function loadedCode(folder: string): string[] {
  const isOwn = (file: string): boolean =>
    file.startsWith(folder + sep) && !file.slice(folder.length).includes(`${sep}node_modules${sep}`);
  const files = Object.keys(createRequire(import.meta.url).cache).filter(isOwn);
  return files.sort().map((file) => readFileSync(file, 'utf8'));
}

/**
 * The same for processes with the same configuration, wherever its folder lies. Addresses and the settings for signing
 * in are left out, since services rightly differ in those.
 */
export function configFingerprint({ config, project, hosted }: LoadedConfig): string {
  const { sites, definitions, languages, translations, storage, migrations, sources = {} } = config;
  const options = { sites, definitions, languages, translations, storage, migrations };
  const parts = [outline(options), Object.keys(sources), hosted ? [] : loadedCode(project.folder)];
  const text = JSON.stringify(parts).replaceAll(JSON.stringify(project.folder + sep).slice(1, -1), '');
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}
