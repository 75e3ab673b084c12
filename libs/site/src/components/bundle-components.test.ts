import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@teal/testing';
import { expect, test } from 'vitest';
import { checkConfigShape } from '../checks/shape.js';
import { Project } from '../loading/project.js';
import { bundleComponents } from './bundle-components.js';

async function bundle(config, files) {
  const folder = realpathSync(scratchFolder());
  for (const [name, text] of Object.entries<string>(files)) writeFileSync(join(folder, name), text);
  const project = new Project(join(folder, 'admin.config.ts'));
  const components = await bundleComponents({ config: checkConfigShape(config), project });
  return { ...components, files: components.files.map((file) => file.slice(folder.length + 1)) };
}

test('the files to watch are all that were read or looked for, also when the build fails', async () => {
  const { files, problems } = await bundle(
    { slots: { list: './list.tsx', form: './missing.tsx' } },
    {
      'list.tsx': `import './a.css'; export { default } from './broken';`,
      'a.css': '',
      'broken.ts': '(',
      'other.ts': '',
    },
  );
  expect(files).toEqual(['a.css', 'broken.ts', 'list.tsx', 'missing.tsx']);
  expect(problems.map(({ code }) => code)).toEqual(['component.missing', 'component.syntax']);
});

test.each([
  { jsx: 'react' },
  { jsx: 'preserve' },
  { jsx: 'react-jsxdev' },
  { jsx: 'react-jsx', jsxImportSource: 'preact' },
])("JSX is for Teal's React under the project's %o, and its paths hold", async (options) => {
  const { inside, problems } = await bundle(
    { slots: { list: './list.tsx' } },
    {
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...options, paths: { '@/*': ['./*'] } } }),
      'list.tsx': `import { word } from '@/word.js'; export default () => <p>{word}</p>;`,
      'word.ts': `export const word: string = 'Hello';`,
    },
  );
  expect(problems).toEqual([]);
  const [code] = [...inside.contents.values()].map((bytes) => Buffer.from(bytes).toString());
  expect(code).toMatch(/(?=.*react\/jsx-runtime)(?=.*Hello)/s);
  expect(code).not.toMatch(/createElement|<p>/);
});
