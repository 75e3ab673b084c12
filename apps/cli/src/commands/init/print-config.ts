import type { Export } from './project-exports.js';
import { specifierOf } from './project-exports.js';

export interface ModelSketch {
  /** As `schema.table`. */
  readonly table: string;
  /** Where its entity can be imported from, and what to call it. */
  readonly entity?: Export & { readonly local: string };
  readonly lists: Readonly<Record<string, readonly string[]>>;
}

export interface ConfigSketch {
  readonly file: string;
  readonly siteHeader: string;
  readonly dataSource: Export | undefined;
  readonly models: readonly ModelSketch[];
}

const WIDTH = 100;

function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)|'/g, (all, sign?: string) => (sign === '"' ? '"' : sign ? all : "\\'"));
  return `'${escaped.replace(/[\u2028\u2029]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16)}`)}'`;
}

function printList(name: string, items: readonly string[]): string[] {
  const line = `      ${name}: [${items.map(quote).join(', ')}],`;
  return line.length <= WIDTH
    ? [line]
    : [`      ${name}: [`, ...items.map((item) => `        ${quote(item)},`), '      ],'];
}

function printImports({ file: importer, dataSource, models }: ConfigSketch): string[] {
  const wanted = [
    ...(dataSource ? [{ ...dataSource, local: 'dataSource' }] : []),
    ...models.flatMap(({ entity }) => entity ?? []),
  ];
  return [...new Set(wanted.map(({ file }) => file))].sort().map((file) => {
    const own = wanted.filter((each) => each.file === file);
    const named = own
      .filter(({ name }) => name !== 'default')
      .map(({ name, local }) => (name === local ? name : `${name} as ${local}`));
    const parts = own.filter(({ name }) => name === 'default').map(({ local }) => local);
    const from = quote(specifierOf(file, importer));
    const print = (names: string): string =>
      `import ${[...parts, ...(named.length > 0 ? [names] : [])].join(', ')} from ${from};`;
    const line = print(`{ ${named.join(', ')} }`);
    return line.length <= WIDTH ? line : print(`{\n${named.map((name) => `  ${name},\n`).join('')}}`);
  });
}

export function printModel({ table, entity, lists }: ModelSketch): string {
  const options = Object.entries(lists).flatMap(([name, items]) =>
    items.length > 0 ? printList(name, items) : [],
  );
  const target = entity?.local ?? quote(table);
  return options.length === 0
    ? `    defineAdmin(${target}),`
    : [`    defineAdmin(${target}, {`, ...options, '    }),'].join('\n');
}

export function printConfig(sketch: ConfigSketch): string {
  const { siteHeader, dataSource, models } = sketch;
  const some = models.length > 0;
  return [
    `import { ${some ? 'defineAdmin, ' : ''}defineConfig } from 'teal-admin';`,
    ...printImports(sketch),
    '',
    '// Run "teal serve --watch" to see each change as you save it.',
    'export default defineConfig({',
    dataSource ? '  dataSource,' : '  // The database is the one that --database or DATABASE_URL names.',
    `  siteHeader: ${quote(siteHeader)},`,
    `  // Every ${dataSource ? 'entity' : 'table and view'} is shown. Set this to false to show only the models below.`,
    '  autoRegister: true,',
    "  // These are Teal's own choices, so delete what you do not change. Without searchFields and",
    "  // ordering, Teal chooses those too, by each table's size and indexes.",
    some ? `  models: [\n${models.map(printModel).join('\n')}\n  ],` : '  models: [],',
    '});',
    '',
  ].join('\n');
}
