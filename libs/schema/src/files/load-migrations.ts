import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TealError } from '@teal/platform';
import { inOrder } from './graph.js';
import type { Migration } from './migration.js';
import { toMigration } from './parse-migration.js';

export const DEFAULT_APP = 'main';
export const APP_NAME = /^[A-Za-z][\w-]*$/;

const FILE = /^(\d+_[\w-]+)\.[cm]?[jt]s$/;

/** Where the files are: an app's are in `folder/app`, unless `folders` names another place. */
export interface Layout {
  readonly folder: string;
  readonly folders: ReadonlyMap<string, string>;
}

export function folderOf(layout: Layout, app: string): string {
  return layout.folders.get(app) ?? join(layout.folder, app);
}

function entriesOf(folder: string): string[] {
  return existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).sort() : [];
}

/** All apps' migrations, in dependency order. `load` gives the default export of each file. */
export async function loadMigrations(
  layout: Layout,
  load: (files: readonly string[]) => Promise<unknown[]>,
): Promise<Migration[]> {
  const files = new Map<string, string>();
  for (const app of new Set([...entriesOf(layout.folder), ...layout.folders.keys()])) {
    for (const entry of APP_NAME.test(app) ? entriesOf(folderOf(layout, app)) : []) {
      const name = FILE.exec(entry)?.[1];
      if (name === undefined) continue;
      if (files.has(`${app}/${name}`))
        throw new TealError('setup', `There are two files for the migration ${app}/${name}; keep one.`);
      files.set(`${app}/${name}`, join(folderOf(layout, app), entry));
    }
  }
  const exported = await load([...files.values()]);
  return inOrder([...files].map(([id, file], index) => toMigration(id, exported[index], file)));
}
