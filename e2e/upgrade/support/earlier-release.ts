import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '@teal/testing';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { REPOSITORY } from '../../support/command.js';

const MIGRATIONS_FOLDER = 'libs/platform/src/state/migrations';

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: REPOSITORY, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The last commit without the newest migration. Undefined in a tarball, or a clone too shallow to have it. */
export function earlierCommit(): string | undefined {
  const top = git('rev-parse', '--show-toplevel');
  if (top === undefined || realpathSync(top) !== realpathSync(REPOSITORY)) return undefined;
  const newest = readdirSync(join(REPOSITORY, MIGRATIONS_FOLDER)).sort().at(-1);
  const added = git('log', '-1', '--diff-filter=A', '--format=%H', '--', `${MIGRATIONS_FOLDER}/${newest}`);
  return git('rev-parse', '--verify', added ? `${added}^` : 'HEAD');
}

/** Bundles a commit's server against the packages installed now, and gives the command that runs it. */
export async function buildCommit(commit: string): Promise<string[]> {
  const root = join(scratchFolder(), 'teal');
  mkdirSync(join(root, 'node_modules/@teal'), { recursive: true });
  execFileSync('git', ['archive', '--output', join(root, '../source.tar'), commit], { cwd: REPOSITORY });
  execFileSync('tar', ['-xf', '../source.tar'], { cwd: root });

  // The commit's own workspaces are found first, and all other packages one folder further up.
  const manifest = (file: string) => JSON.parse(readFileSync(join(root, file), 'utf8'));
  for (const file of globSync('{apps,libs,examples}/*/package.json', { cwd: root }))
    symlinkSync(join(root, dirname(file)), join(root, 'node_modules', manifest(file).name));
  symlinkSync(join(REPOSITORY, 'node_modules'), join(root, '../node_modules'));

  const { privateNest } = await import(pathToFileURL(join(root, 'scripts/private-nest.mjs')).href);
  await build({
    absWorkingDir: root,
    entryPoints: {
      teal: 'apps/cli/src/teal.ts',
      index: 'libs/admin/src/index.ts',
      migrations: 'libs/admin/src/migrations/index.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    plugins: [privateNest],
    external: Object.keys(manifest('package.json').dependencies),
    logLevel: 'error',
  });
  symlinkSync(join(REPOSITORY, 'dist/web'), join(root, 'dist/web'));
  return [process.execPath, join(root, 'dist/teal.js')];
}
