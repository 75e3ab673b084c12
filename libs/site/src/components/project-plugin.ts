import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { SHARED_MODULES, SHARED_PACKAGES } from '@teal/admin/ui/shared';
import { distPath } from '@teal/platform';
import type { Loader, OnResolveResult, Plugin } from 'esbuild';
import type { LocatedFile } from './locate-file.js';

export const ENTRY = 'teal-entry';
const SHARED = 'teal-shared';
const UI = 'teal-admin/ui';
const DEV_RUNTIME = 'react/jsx-dev-runtime';
const SERVER_PACKAGES = /^(teal-admin|typeorm|pg|@nestjs\/[^/]+)($|\/)/;

/** Overrules the project's tsconfig.json, which is for its server. It goes last, so that lines keep their numbers. */
const JSX_PRAGMA = '\n// @jsxRuntime automatic\n// @jsxImportSource react\n';

/** What a refusal of this plugin carries as its `detail`. */
export interface Refusal {
  readonly code: string;
}

function refuse(code: string, text: string): OnResolveResult {
  return { errors: [{ text, detail: { code } satisfies Refusal }] };
}

function sharedModule(name: string): Promise<string> | string {
  const lookUp = (key: string): string => `globalThis[Symbol.for("${SHARED_MODULES}")]["${key}"]`;
  if (name === UI) return readFile(distPath('ui.js'), 'utf8');
  if (name !== DEV_RUNTIME) return `module.exports = ${lookUp(name)};`;
  return `const { jsx, Fragment } = ${lookUp('react/jsx-runtime')}; export { jsx as jsxDEV, Fragment };`;
}

/** Taking one export alone lets the build drop what only the file's other exports need. */
function entryModule({ use, absolute, exported }: LocatedFile): { contents: string; loader: Loader } {
  const from = JSON.stringify(absolute);
  if (use === 'stylesheet') return { contents: `@import ${from};`, loader: 'css' };
  if (use === 'script') return { contents: `export * as default from ${from};`, loader: 'js' };
  return { contents: `export { ${exported} as default } from ${from};`, loader: 'js' };
}

export interface PluginOptions {
  readonly entries: ReadonlyMap<string, LocatedFile>;
  readonly folder: string;
  readonly configFile: string;
  /** Hears of each of the project's own files. */
  readonly onRead: (file: string) => void;
}

/** Gives the entries their code, lends the page's own React, and keeps the server's code out of the browser. */
export function projectPlugin({ entries, folder, configFile, onRead }: PluginOptions): Plugin {
  const serverCode = (what: string): OnResolveResult =>
    refuse(
      'component.server-code',
      `${what} is for the server, and must not reach a browser; use "import type", or fetch the data from an endpoint.`,
    );
  return {
    name: 'teal',
    setup(build) {
      build.onResolve({ filter: /.*/ }, ({ path, kind }) => {
        if (kind === 'entry-point') return { path, namespace: ENTRY };
        if ([UI, DEV_RUNTIME, ...SHARED_PACKAGES].includes(path)) return { path, namespace: SHARED };
        if (/^react(-dom)?\//.test(path))
          return refuse(
            'component.import',
            `Teal shares react and react-dom, but not ${path}; do without it.`,
          );
        if (SERVER_PACKAGES.test(path) || path.startsWith('node:')) return serverCode(`"${path}"`);
        if (/^(https?:)?\/\//i.test(path))
          return refuse(
            'component.remote',
            `Pages load nothing from other sites; copy ${path} into the project.`,
          );
        // Such as an image that the host application serves.
        return kind === 'url-token' && path.startsWith('/') ? { external: true } : undefined;
      });
      build.onLoad({ filter: /.*/, namespace: ENTRY }, ({ path }) => {
        const entry = entries.get(path);
        return entry && { ...entryModule(entry), resolveDir: folder };
      });
      build.onLoad({ filter: /.*/, namespace: SHARED }, async ({ path }) => ({
        contents: await sharedModule(path),
      }));
      build.onLoad({ filter: /.*/, namespace: 'file' }, async ({ path }) => {
        if (!/[\\/]node_modules[\\/]/.test(path)) onRead(path);
        if (path === configFile) return { errors: serverCode('The configuration').errors };
        if (!/\.[jt]sx$/.test(path)) return undefined;
        return {
          contents: (await readFile(path, 'utf8')) + JSX_PRAGMA,
          loader: extname(path).slice(1) as Loader,
        };
      });
    },
  };
}
