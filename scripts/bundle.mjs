// Builds dist/: the command, the library that users import with its types, and the web app's files.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { privateNest } from './private-nest.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: {
    teal: 'apps/cli/src/teal.ts',
    index: 'libs/admin/src/index.ts',
    migrations: 'libs/admin/src/migrations/index.ts',
    client: 'libs/contracts/src/client/index.ts',
    nest: 'apps/cli/src/mount/nest.ts',
    node: 'apps/cli/src/mount/node.ts',
    watched: 'apps/cli/src/watch/watched.ts',
    watchdog: 'libs/platform/src/embedded/watchdog.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  plugins: [privateNest],
  external: Object.keys(dependencies),
  logLevel: 'warning',
});

// Applications load this in production, so it is one file that imports nothing but Node's own modules.
for (const [format, outfile] of Object.entries({ esm: 'dist/release.js', cjs: 'dist/release.cjs' })) {
  const entryPoints = ['libs/release/src/index.ts'];
  const options = { entryPoints, outfile, format, bundle: true, platform: 'node', target: 'node20.19' };
  const { metafile } = await build({ ...options, metafile: true });
  const stray = Object.keys(metafile.inputs).find((file) => /node_modules|libs\/platform/.test(file));
  if (stray) throw new Error(`${outfile} must stay small, but an import leads to ${stray}.`);
}

// It goes into a project's bundles for the browser, so it is one file too.
await build({
  entryPoints: ['libs/admin/src/ui/index.ts'],
  outfile: 'dist/ui.js',
  format: 'esm',
  bundle: true,
});
// The demo bundles its components as it starts, as any project does.
cpSync('examples/bookstore/ui', 'dist/bookstore/ui', { recursive: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
for (const folder of ['libs/admin', 'libs/release', 'libs/contracts', 'apps/cli'])
  execFileSync(process.execPath, [tsc, '-p', `${folder}/tsconfig.types.json`], { stdio: 'inherit' });
cpSync('apps/web/out', 'dist/web', { recursive: true });
