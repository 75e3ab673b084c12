import { readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { TealError } from '@teal/platform';
import { glob } from 'tinyglobby';

const ELSEWHERE = [
  '**/{node_modules,dist,build,out,coverage,test,tests,__tests__,e2e}/**',
  '**/*.{d,test,spec,e2e-spec}.*',
];

/** Judged by its text, since running a file to find out might start the application. */
function exportsDataSource(text: string): boolean {
  const made = String.raw`new (?:\w+\.)?DataSource\s*\(`;
  if (
    new RegExp(
      String.raw`^(?:export default|module\.exports =|exports\.\w+ =|export (?:const|let) [^=\n]+=)\s*${made}`,
      'm',
    ).test(text)
  )
    return true;
  const names = [...text.matchAll(new RegExp(String.raw`^(?:const|let) (\w+)[^=\n]*=\s*${made}`, 'gm'))];
  return names.some(([, name]) =>
    new RegExp(
      String.raw`^(?:export default |(?:export|module\.exports =) (?:\{[^}]*)?)\b${name}\b`,
      'm',
    ).test(text),
  );
}

/** The one file under `folder` that exports a TypeORM data source, if there is one. */
export async function findDataSource(folder: string): Promise<string | undefined> {
  const files = await glob('**/*.{ts,mts,cts,js,mjs,cjs}', {
    cwd: folder,
    absolute: true,
    deep: 5,
    ignore: ELSEWHERE,
    followSymbolicLinks: false,
  });
  const found: string[] = [];
  for (const file of files.sort())
    if (exportsDataSource(await readFile(file, 'utf8').catch(() => ''))) found.push(file);
  if (found.length <= 1) return found[0];
  const names = found.map((file) => relative('.', file)).join(', ');
  throw new TealError(
    'usage',
    `Several files export a data source (${names}); choose one with --data-source FILE.`,
  );
}
