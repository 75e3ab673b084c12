import { readdirSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../support/command.js';
import { writeProject } from '../support/project.js';

const PAGES = ['README.md', ...readdirSync(`${REPOSITORY}docs`).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);
/** A line such as `// src/admin.ts` starts a further file within one block. */
const FILE_START = /^(?=\/\/ \S+\.tsx?$)/m;

/** Each example as a file. Blank lines stand before it, so that an error has its line in the page. */
function examplesOf(page: string): [string, string][] {
  const text = readFileSync(REPOSITORY + page, 'utf8');
  return [...text.matchAll(/^ *```(tsx?)\n(.*?)^ *```/gms)].flatMap(({ 1: ending, 2: block, index }) => {
    let line = text.slice(0, index).split('\n').length;
    return block.split(FILE_START).map((code) => {
      const file: [string, string] = [`${page}.${line}.${ending}`, `${'\n'.repeat(line)}${code}\nexport {};`];
      line += code.split('\n').length - 1;
      return file;
    });
  });
}

/** An example may leave out its imports of the package. */
async function importsLeftOut(): Promise<string> {
  const lines = new Map<string, string>();
  for (const [from, file] of Object.entries({
    'teal-admin/migrations': 'migrations',
    'teal-admin': 'index',
  })) {
    for (const name of Object.keys(await import(`${REPOSITORY}dist/${file}.js`)))
      lines.set(name, `declare const ${name}: typeof import('${from}').${name};`);
  }
  return [...lines.values()].join('\n');
}

function errorsIn(files: Record<string, string>): string[] {
  const packages = { 'teal-admin': '..', '@types': '@types', '@nestjs': '@nestjs', typeorm: 'typeorm' };
  const folder = writeProject({ ...files, 'package.json': '{ "type": "module" }' }, packages);
  const program = ts.createProgram(
    [
      ...Object.keys(files).map((name) => `${folder}/${name}`),
      `${REPOSITORY}e2e/package/readers-project.d.ts`,
    ],
    {
      ...{
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        experimentalDecorators: true,
        jsx: ts.JsxEmit.ReactJSX,
      },
      ...{
        module: ts.ModuleKind.Preserve,
        target: ts.ScriptTarget.ES2023,
        types: ['node'],
        typeRoots: [`${folder}/node_modules/@types`],
      },
    },
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const place =
      file &&
      `${relative(folder, file.fileName).replace(/\.\d+\.tsx?$/, '')}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
}

test("each example in the manual compiles against the package's types", async () => {
  const examples = PAGES.flatMap(examplesOf);
  expect(examples.length).toBeGreaterThan(15);
  const errors = errorsIn({
    ...Object.fromEntries(examples),
    'imports.d.ts': await importsLeftOut(),
    // Were the entities or the imports to lose their types, everything would compile.
    'wrong.ts': `defineAdmin(Book, { listDisplay: ['titel'] });`,
  });
  expect(errors).toEqual([expect.stringMatching(/^wrong\.ts:1: .*titel/)]);
});
