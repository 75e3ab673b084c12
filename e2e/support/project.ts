import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '@teal/testing';
import { REPOSITORY } from './command.js';

/** A user's project in a folder of its own. `packages` maps a package's name there to one installed here. */
export function writeProject(files: Record<string, string>, packages: Record<string, string> = {}): string {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const [name, own] of Object.entries(packages))
    symlinkSync(join(REPOSITORY, 'node_modules', own), join(folder, 'node_modules', name));
  return folder;
}
