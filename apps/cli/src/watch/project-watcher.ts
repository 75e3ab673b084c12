import { once } from 'node:events';
import { existsSync, type Stats } from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';

const SOURCE = /\.([cm]?[jt]s|[jt]sx|css)$|^(\.env(\..+)?|tsconfig.*\.json|package\.json)$/;
const NOT_SOURCE = /^(node_modules|dist|build|out|coverage|\..*)$/;
/** An editor or `git checkout` writes several files, or one in several steps. */
const QUIET_MS = 100;

/**
 * Follows the code in the configuration's folder, where a glob may come to match a new file, and each file that was
 * loaded from elsewhere.
 */
export class ProjectWatcher {
  private readonly loaded = new Set<string>();
  private readonly watcher: FSWatcher;
  private timer: NodeJS.Timeout | undefined;
  private readonly folder: string;

  constructor(
    private readonly config: string,
    private readonly dataDir: string,
    onChange: (file: string) => void,
  ) {
    this.folder = dirname(config);
    this.watcher = watch(this.folder, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      followSymlinks: false,
      ignored: (path, stats) => this.ignores(path, stats),
    });
    this.watcher.on('error', (error) => console.error(`A file cannot be watched: ${String(error)}`));
    this.watcher.on('all', (event, file) => {
      if (event === 'addDir' || event === 'unlinkDir') return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => onChange(file), QUIET_MS);
    });
  }

  async ready(): Promise<void> {
    await once(this.watcher, 'ready').catch(() => undefined);
  }

  follow(files: readonly string[]): void {
    const added = files.filter((file) => !this.loaded.has(file));
    for (const file of added) this.loaded.add(file);
    this.watcher.add(added);
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    return this.watcher.close();
  }

  private ignores(path: string, stats: Stats | undefined): boolean {
    if (!stats || path === this.folder || path === this.config || this.loaded.has(path)) return false;
    // Without a configuration, this folder may be anything, such as someone's home.
    if (path === this.dataDir || !existsSync(this.config)) return true;
    if (relative(this.folder, path).split(sep)[0] === '..') return !stats.isDirectory();
    return stats.isDirectory() ? NOT_SOURCE.test(basename(path)) : !SOURCE.test(basename(path));
  }
}
