// Builds dist/: the command, the library that users import with its types, and the web app's files.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: {
    teal: 'apps/cli/src/teal.ts',
    index: 'libs/admin/src/index.ts',
    watchdog: 'libs/platform/src/embedded/watchdog.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',

  external: Object.keys(dependencies),
  logLevel: 'warning',
});

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'libs/admin/tsconfig.types.json'], { stdio: 'inherit' });
cpSync('apps/web/out', 'dist/web', { recursive: true });
