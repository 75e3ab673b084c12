import { realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { distPath, errorCode } from '@teal/platform';
import { resolve as resolveAsImport } from 'import-meta-resolve';
import { IMPORT_META, ProjectCompiler } from './project-compiler.js';

interface CompilableModule extends NodeJS.Module {
  _compile(code: string, file: string): unknown;
}

type Resolve = (request: string, parent: NodeJS.Module | undefined, ...rest: unknown[]) => string;

/** Node 20 has no public hook for `require`; every TypeScript loader uses these. */
const internals = Module as unknown as {
  _resolveFilename: Resolve;
  _nodeModulePaths(folder: string): string[];
  _extensions: Record<string, (module: CompilableModule, file: string) => void>;
};

const ownRequire = createRequire(import.meta.url);
/** Packages that a project without its own copy may borrow from Teal. */
const LENT = /^(typeorm|reflect-metadata|class-validator)($|\/)/;
const TYPESCRIPT = /\.[cm]?tsx?$/;

/** Lets `require` load a project's TypeScript. It stays installed, since hooks may import files later. */
export class TypeScriptLoader {
  private readonly compiler: ProjectCompiler;

  /** `onTypeOrm` hears of each copy of TypeORM before the project's code gets it. */
  constructor(entry: string, onTypeOrm: (file: string) => void) {
    this.compiler = new ProjectCompiler(entry);
    process.setSourceMapsEnabled(true);
    for (const extension of ['.ts', '.tsx', '.cts', '.mts']) {
      internals._extensions[extension] = (module, file) => void this.run(module, file, '');
    }
    const resolve = internals._resolveFilename.bind(Module);
    internals._resolveFilename = (request, parent, ...rest) => {
      if (!parent?.filename || !TYPESCRIPT.test(parent.filename)) return resolve(request, parent, ...rest);
      const file = this.resolve(request, parent.filename, () => resolve(request, parent, ...rest));
      if (request === 'typeorm') onTypeOrm(file);
      return file;
    };
  }

  async load(files: readonly string[]): Promise<unknown[]> {
    this.compiler.include(files);
    // `require` cannot wait, so files with a top-level await are run first and left in its cache.
    for (const file of this.compiler.asynchronousFiles().map((name) => realpathSync(name))) {
      if (ownRequire.cache[file]) continue;
      const module = new Module(file) as CompilableModule;
      Object.assign(module, { filename: file, paths: internals._nodeModulePaths(dirname(file)) });
      ownRequire.cache[file] = module;
      await this.run(module, file, 'async ');
      module.loaded = true;
    }
    return files.map((file): unknown => ownRequire(file));
  }

  private run(module: CompilableModule, file: string, modifier: '' | 'async '): unknown {
    const meta = JSON.stringify({ url: pathToFileURL(file).href, filename: file, dirname: dirname(file) });
    // The inner function lets a file declare its own `__dirname`. The prefix keeps to line 1, for the source map.
    return module._compile(
      `return (${modifier}(${IMPORT_META}) => {${this.compiler.compile(file)}\n})(${meta});`,
      file,
    );
  }

  private resolve(request: string, importer: string, asNodeWould: () => string): string {
    if (request === 'teal-admin') return distPath('index.js');
    if (request === 'teal-admin/migrations') return distPath('migrations.js');
    if (request === 'teal-admin/ui') return distPath('ui.js');
    if (request === 'teal-admin/release') return distPath('release.cjs');
    const source = this.compiler.resolve(request, importer);
    if (source && !source.includes('/node_modules/')) return realpathSync(source);
    try {
      return asNodeWould();
    } catch (error) {
      if (source) return realpathSync(source);
      if (LENT.test(request)) return ownRequire.resolve(request);
      if (errorCode(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
      // A package that exports only to `import`.
      return fileURLToPath(resolveAsImport(request, pathToFileURL(importer).href));
    }
  }
}
