import type { SchemaOperation } from '@teal/admin/migrations';
import type { NewMigration } from './arrange.js';

const WIDTH = 110;

/** The fields that each operation's function takes in order. Any others go into a last argument of options. */
const ARGUMENTS: Record<SchemaOperation['kind'], readonly string[]> = {
  createTable: ['table', 'definition'],
  removeTable: ['table'],
  renameTable: ['table', 'to'],
  commentTable: ['table', 'comment'],
  addColumn: ['table', 'column'],
  removeColumn: ['table', 'column'],
  renameColumn: ['table', 'column', 'to'],
  alterColumn: ['table', 'column', 'changes'],
  addIndex: ['table', 'index'],
  removeIndex: ['table', 'name'],
  renameIndex: ['table', 'name', 'to'],
  addConstraint: ['table', 'constraint'],
  removeConstraint: ['table', 'name'],
  renameConstraint: ['table', 'name', 'to'],
  createEnum: ['name', 'values'],
  removeEnum: ['name'],
  renameEnum: ['name', 'to'],
  alterEnum: ['name', 'values'],
  createExtension: ['name'],
};

function printText(text: string): string {
  const json = JSON.stringify(text);
  if (text.includes("'") && !text.includes('"')) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

const printKey = (key: string): string =>
  key === '__proto__' ? `[${printText(key)}]` : /^[a-z_]\w*$/i.test(key) ? key : printText(key);

/** On one line if that fits into `room`, and else with a line for each member. */
function print(value: unknown, indent: string, room: number): string {
  if (typeof value === 'string') return printText(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const members = Array.isArray(value)
    ? value.map((each: unknown) => ['', each] as const)
    : Object.entries(value).flatMap(([key, each]: [string, unknown]) =>
        each === undefined ? [] : [[`${printKey(key)}: `, each] as const],
      );
  const [open, close, pad] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  const flat = `${open}${pad}${members.map(([key, each]) => key + print(each, '', Infinity)).join(', ')}${pad}${close}`;
  if (flat.length <= room) return flat;
  const inner = `${indent}  `;
  const lines = members.map(
    ([key, each]) => `${inner}${key}${print(each, inner, WIDTH - inner.length - key.length - 1)},\n`,
  );
  return `${open}\n${lines.join('')}${indent}${close}`;
}

function printOperation({ kind, ...rest }: SchemaOperation): string {
  const fields = new Map<string, unknown>(Object.entries(rest));
  const options = [...fields].filter(([key, value]) => !ARGUMENTS[kind].includes(key) && value !== undefined);
  const values = [
    ...ARGUMENTS[kind].map((key) => fields.get(key)),
    ...(options.length > 0 ? [Object.fromEntries(options)] : []),
  ];
  const call = values.reduce((text: string, value, index) => {
    const start = index === 0 ? text : `${text}, `;
    return start + print(value, '    ', WIDTH - (start.length - start.lastIndexOf('\n')) - 1);
  }, `    ${kind}(`);
  return `${call}),\n`;
}

/** The text of a migration's file. */
export function printMigration({ initial, dependencies, operations }: NewMigration): string {
  const names = [...new Set(['defineMigration', ...operations.map(({ kind }) => kind)])].sort();
  const imports =
    names.join(', ').length <= WIDTH - 42
      ? `{ ${names.join(', ')} }`
      : `{\n${names.map((name) => `  ${name},\n`).join('')}}`;
  return [
    `import ${imports} from 'teal-admin/migrations';`,
    '',
    'export default defineMigration({',
    ...(initial ? ['  initial: true,'] : []),
    `  dependencies: ${print(dependencies, '  ', WIDTH - 17)},`,
    `  operations: [${operations.length > 0 ? `\n${operations.map(printOperation).join('')}  ` : ''}],`,
    '});',
    '',
  ].join('\n');
}
