import { dirname, relative } from 'node:path';
import { TealError } from '@teal/platform';
import ts from 'typescript';

/** The name that compiled code uses for `import.meta`, which CommonJS lacks. */
export const IMPORT_META = '__importMeta';

/**
 * Whatever the project's own settings, its files become CommonJS: circular entities then load in any order.
 * A whole program is needed, as only that can tell the type of `status: ImportedEnum` for decorator metadata.
 */
const FORCED: ts.CompilerOptions = {
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  types: [],
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  useDefineForClassFields: false,
  inlineSourceMap: true,
  noCheck: true,
  skipLibCheck: true,
  ...Object.fromEntries(
    [
      ...[
        'noEmit',
        'noEmitOnError',
        'emitDeclarationOnly',
        'declaration',
        'declarationMap',
        'composite',
        'incremental',
      ],
      ...[
        'isolatedModules',
        'verbatimModuleSyntax',
        'importHelpers',
        'noEmitHelpers',
        'sourceMap',
        'allowJs',
      ],
    ].map((option) => [option, false]),
  ),
  outDir: undefined,
  outFile: undefined,
  rootDir: undefined,
  sourceRoot: undefined,
};

export function projectOptions(file: string): ts.CompilerOptions {
  const tsconfig = ts.findConfigFile(dirname(file), (path) => ts.sys.fileExists(path));
  if (!tsconfig) return {};
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  return ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options ?? {};
}

function replacing(replace: (node: ts.Node) => ts.Node | undefined): ts.TransformerFactory<ts.SourceFile> {
  return (context) => {
    const visit = (node: ts.Node): ts.Node => replace(node) ?? ts.visitEachChild(node, visit, context);
    return (file) => ts.visitEachChild(file, visit, context);
  };
}

const TRANSFORMERS: ts.CustomTransformers = {
  before: [
    replacing((node) =>
      ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
        ? ts.factory.createIdentifier(IMPORT_META)
        : undefined,
    ),
  ],
  // An ES module may declare a `require` of its own, which would hide the one that its imports have become.
  after: [
    replacing((node) =>
      ts.isIdentifier(node) && node.text === 'require' && node.pos < 0
        ? ts.factory.createIdentifier('module.require')
        : undefined,
    ),
  ],
};

function awaitsAtTopLevel(node: ts.Node): boolean {
  if (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier)) return true;
  return !ts.isFunctionLike(node) && (ts.forEachChild(node, awaitsAtTopLevel) ?? false);
}

/** Compiles a project's TypeScript files one at a time, with the project's own `paths`. */
export class ProjectCompiler {
  private readonly options: ts.CompilerOptions;
  private readonly host: ts.CompilerHost;
  private program: ts.Program;

  constructor(entry: string) {
    this.options = { ...projectOptions(entry), ...FORCED };
    const host = ts.createCompilerHost(this.options);
    const parsed = new Map<string, ts.SourceFile | undefined>();
    this.host = {
      ...host,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      getSourceFile(name, ...rest) {
        if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, ...rest));
        return parsed.get(name);
      },
    };
    this.program = ts.createProgram([entry], this.options, this.host);
  }

  /** Takes in files that nothing imports, or that lie in a package. */
  include(files: readonly string[]): void {
    const missing = files.filter((file) => !this.sourceOf(file));
    if (missing.length === 0) return;
    this.program = ts.createProgram(
      [...this.program.getRootFileNames(), ...missing],
      this.options,
      this.host,
    );
  }

  /** The files that use `await` outside a function, each after the files that it imports. */
  asynchronousFiles(): string[] {
    const files = this.program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && awaitsAtTopLevel(file));
    return files.map((file) => file.fileName);
  }

  /** The TypeScript source that an import means, if it means one. */
  resolve(request: string, importer: string): string | undefined {
    const file = ts.resolveModuleName(request, importer, this.options, ts.sys).resolvedModule
      ?.resolvedFileName;
    return file && /(?<!\.d)\.[cm]?tsx?$/.test(file) ? file : undefined;
  }

  compile(file: string): string {
    this.include([file]);
    const source = this.sourceOf(file);
    const [mistake] = source ? this.program.getSyntacticDiagnostics(source) : [];
    if (mistake) {
      const line = mistake.file.getLineAndCharacterOfPosition(mistake.start).line + 1;
      const message = ts.flattenDiagnosticMessageText(mistake.messageText, ' ').replace(/\.$/, '');
      throw new TealError(
        'setup',
        `${relative('.', file)}:${line} is not valid TypeScript (${message}); correct that line.`,
      );
    }
    let code = '';
    this.program.emit(source, (_name, text) => (code = text), undefined, false, TRANSFORMERS);
    if (!file.endsWith('.mts')) return code;
    // TypeScript keeps an .mts file an ES module, whatever it is told.
    return ts.transpileModule(code, {
      compilerOptions: { ...FORCED, inlineSourceMap: false },
      transformers: TRANSFORMERS,
    }).outputText;
  }

  private sourceOf(file: string): ts.SourceFile | undefined {
    const source = this.program.getSourceFile(file);
    return source && !this.program.isSourceFileFromExternalLibrary(source) ? source : undefined;
  }
}
