import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { build, type BuildFailure, type BuildResult, type Loader, type Metafile } from 'esbuild';
import type { Problem } from '../problems.js';
import { type Bundle, bundleKey, type BundleSet, NO_BUNDLES } from './bundles.js';
import { explainMessage } from './explain-message.js';
import type { LocatedFile } from './locate-file.js';
import { ENTRY, type PluginOptions, projectPlugin } from './project-plugin.js';

type Options = Omit<PluginOptions, 'entries'>;
type Built = BuildResult<{ write: false; metafile: true }>;

const loaders = (loader: Loader, endings: string): [string, Loader][] =>
  endings.split(' ').map((ending) => [`.${ending}`, loader]);

/** It says nothing of the file, and is the same wherever the project's folder is. */
function entryName({ use, shown, exported }: LocatedFile): string {
  return createHash('sha256').update(`${use} ${shown}#${exported}`).digest('hex').slice(0, 12);
}

async function run(files: readonly LocatedFile[], options: Options): Promise<Built | BuildFailure> {
  const entries = new Map(files.map((file) => [entryName(file), file]));
  try {
    return await build({
      entryPoints: [...entries.keys()].sort().map((name) => ({ in: name, out: name })),
      absWorkingDir: options.folder,
      // Nothing is written there.
      outdir: 'teal-bundles',
      write: false,
      metafile: true,
      entryNames: '[name]-[hash]',
      chunkNames: '[hash]',
      assetNames: '[hash]',
      bundle: true,
      // Two components that import one module get one copy of it, and so can share its state.
      splitting: true,
      format: 'esm',
      platform: 'browser',
      target: 'es2023',
      jsx: 'automatic',
      define: { 'process.env.NODE_ENV': '"production"' },
      // Names stay, for stack traces that can be read.
      minifySyntax: true,
      minifyWhitespace: true,
      legalComments: 'eof',
      loader: Object.fromEntries([
        ...loaders('dataurl', 'svg png jpg jpeg gif webp avif'),
        ...loaders('file', 'woff woff2 ttf otf'),
      ]),
      logLevel: 'silent',
      plugins: [projectPlugin({ ...options, entries })],
    });
  } catch (error) {
    if (error instanceof Error && 'errors' in error) return error as BuildFailure;
    throw error;
  }
}

function bundleOf(outputs: Metafile['outputs'], file: LocatedFile): Bundle {
  const [main = '', { cssBundle } = { cssBundle: undefined }] =
    Object.entries(outputs).find(([, { entryPoint }]) => entryPoint === `${ENTRY}:${entryName(file)}`) ?? [];
  const reach = new Set([main, ...(cssBundle ? [cssBundle] : [])]);
  for (const name of reach)
    for (const { path } of outputs[name]?.imports ?? []) if (path in outputs) reach.add(path);
  return {
    ...(file.use === 'stylesheet'
      ? { stylesheet: basename(main) }
      : { script: basename(main), stylesheet: cssBundle && basename(cssBundle) }),
    reach: [...reach].map((name) => basename(name)),
  };
}

/** A build of all does not say which option a message is about, and stops before it links. So each is built alone. */
async function diagnose(files: readonly LocatedFile[], options: Options): Promise<Problem[]> {
  const problems = new Map<string, Problem>();
  for (const file of new Map(files.toReversed().map((each) => [entryName(each), each])).values()) {
    const { errors, warnings } = await run([file], options);
    for (const problem of [
      ...errors.map((message) => explainMessage(message, file, 'error')),
      ...warnings.map((message) => explainMessage(message, file, 'warning')),
    ])
      problems.set(problem.message, problem);
  }
  const order = files.map(({ path }) => path);
  return [...problems.values()].sort((a, b) => order.indexOf(a.path) - order.indexOf(b.path));
}

export async function buildBundles(
  files: readonly LocatedFile[],
  options: Options,
): Promise<{ set: BundleSet; problems: Problem[] }> {
  const [first] = files;
  if (!first) return { set: NO_BUNDLES, problems: [] };
  const built = await run(files, options);
  const problems = built.errors.length + built.warnings.length > 0 ? await diagnose(files, options) : [];
  if (built instanceof Error) {
    const explained = problems.some(({ level }) => level === 'error');
    const others = explained ? [] : built.errors.map((message) => explainMessage(message, first, 'error'));
    return { set: NO_BUNDLES, problems: [...problems, ...others] };
  }
  const bundles = new Map(
    files.map((file) => [bundleKey(file.use, file.file), bundleOf(built.metafile.outputs, file)]),
  );
  const contents = new Map(built.outputFiles.map(({ path, contents }) => [basename(path), contents]));
  return { set: { bundles, contents }, problems };
}
