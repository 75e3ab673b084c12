import { resolve } from 'node:path';
import { distPath } from '@teal/platform';

/** Where the compiler objects to a text that is to become one of the project's files, as offsets into it. */
export async function typeErrorsIn(file: string, text: string): Promise<number[]> {
  const [{ default: ts }, { projectOptions }] = [
    await import('typescript'),
    await import('./project-compiler.js'),
  ];
  const own = projectOptions(file);
  const options = {
    ...own,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: [],
    paths: { ...own.paths, 'teal-admin': [distPath('types', 'index.d.ts')] },
  };
  const host = ts.createCompilerHost(options);
  const read = host.readFile.bind(host);
  host.readFile = (name) => (resolve(name) === file ? text : read(name));
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  const program = ts.createProgram([file], options, host);
  return program.getSemanticDiagnostics(program.getSourceFile(file)).flatMap(({ start }) => start ?? []);
}
