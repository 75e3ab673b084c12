import { readFileSync } from 'node:fs';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { scratchFolder } from '@teal/testing';
import { expect, test } from 'vitest';
import { REPOSITORY, teal } from '../support/command.js';
import { usePortal } from '../support/use-portal.js';

// What programs are written against. A change fails here until `npm run api:update` has put it into api/, for review.

const it = usePortal('SELECT');
const { exports } = JSON.parse(readFileSync(`${REPOSITORY}package.json`, 'utf8'));
const entries = Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]) =>
  types ? [[`teal-admin${path.slice(1)}`, types]] : [],
);
const matchesReport = (text: string, file: string) =>
  expect(text).toMatchFileSnapshot(`${REPOSITORY}api/${file}`);

test.each(entries)('the types of %s are as reported', async (name, types) => {
  const folder = scratchFolder();
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: REPOSITORY,
      mainEntryPointFilePath: REPOSITORY + types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', strict: true, skipLibCheck: true, types: ['node'] },
          files: [REPOSITORY + types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: folder,
        reportTempFolder: folder,
        // The client's are the routes' schemas, which the report of the routes gives in short.
        includeForgottenExports: name !== 'teal-admin/client',
      },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: `${REPOSITORY}package.json`,
  });
  Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
  const [, code] = /```ts\n(.*)```/s.exec(readFileSync(`${folder}/report.api.md`, 'utf8'));
  const bare = code.replace(/^ *\/\/.*\n/gm, '').replace(/\n{2,}/g, '\n\n');
  await matchesReport(bare.trim() + '\n', `${name.replace('/', '-')}.txt`);
});

/** A JSON schema on one line, in the manner of a TypeScript type. */
function brief(schema): string {
  if (schema.$ref) return schema.$ref.split('/').at(-1);
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(brief).join(' | ');
  if (schema.enum || 'const' in schema)
    return (schema.enum ?? [schema.const]).map((each) => JSON.stringify(each)).join(' | ');
  if (schema.type === 'array')
    return `[${(schema.prefixItems ?? [schema.items ?? {}]).map(brief).join(', ')}]`;
  if (schema.type !== 'object') return [schema.type ?? 'any'].flat().join(' | ');
  const named = Object.entries(schema.properties ?? {}).map(
    ([name, each]) => `${name}${schema.required?.includes(name) ? '' : '?'}: ${brief(each)}`,
  );
  return `{${[...named, ...(schema.additionalProperties ? [`*: ${brief(schema.additionalProperties)}`] : [])].join(', ')}}`;
}

test('the routes are as reported', async () => {
  const { paths, components } = await it.admin.ok('GET', '/openapi.json');
  const contentOf = ({ content = {} }) =>
    Object.values<{ schema?: object }>(content)
      .map(({ schema = {} }) => brief(schema))
      .join();
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId, parameters = [], requestBody, responses }]) => {
      const given = parameters
        .filter((each) => each.in !== 'path')
        .map(({ name, required }) => name + (required ? '' : '?'));
      return [
        `${operationId}: ${method.toUpperCase()} ${path} ${given.join(' ')}`.trim(),
        ...(requestBody ? [`  takes ${contentOf(requestBody)}`] : []),
        ...Object.keys(responses)
          .filter((status) => status < '300')
          .map((status) => `  ${status} ${contentOf(responses[status])}`.trimEnd()),
      ].join('\n');
    }),
  );
  const schemas = Object.entries(components.schemas).map(([name, schema]) => `${name} = ${brief(schema)}`);
  await matchesReport(`${routes.sort().join('\n')}\n\n${schemas.sort().join('\n')}\n`, 'routes.txt');
});

async function commandsUnder(...words: string[]): Promise<string[]> {
  const { stdout } = await teal([...words, '--help']);
  const listed = (heading: string, pattern: RegExp) =>
    [...(stdout.split(`\n${heading}:`)[1]?.split('\n\n')[0] ?? '').matchAll(pattern)].map(
      ([, found]) => found,
    );
  const flags = listed('Options', /^ {2}(-\S+(?: \S+)*)/gm).filter((flag) => !flag.endsWith('--help'));
  const lines = [/^Usage: (.*)/.exec(stdout)[1], ...flags.map((flag) => `  ${flag}`)];
  for (const name of listed('Commands', /^ {2}(?!help\b)([\w-]+)/gm))
    lines.push(...(await commandsUnder(...words, name)));
  return lines;
}

test('the commands and their flags are as reported', async () => {
  await matchesReport(`${(await commandsUnder()).join('\n')}\n`, 'commands.txt');
});
