import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { keyOf } from './translate.js';

export interface SourceText {
  readonly file: string;
  /** The English singular, for a text that depends on a count. */
  readonly one?: string;
}

const PARTS = {
  web: ['apps/web/src', 'libs/i18n/src'],
  server: ['apps/!(web)/src', 'libs/*/src'],
};

function templateKey({ tag, template }: ts.TaggedTemplateExpression): string | undefined {
  const pieces = ts.isTemplateExpression(template)
    ? [template.head.text, ...template.templateSpans.map(({ literal }) => literal.text)]
    : [template.text];
  if (ts.isIdentifier(tag)) return ['t', 'rich'].includes(tag.text) ? keyOf(pieces) : undefined;
  if (!ts.isCallExpression(tag) || tag.expression.getText() !== 'tAs') return undefined;
  return `${literal(tag.arguments[0], tag)}|${keyOf(pieces)}`;
}

function literal(node: ts.Node | undefined, call: ts.Node): string {
  if (node && ts.isStringLiteralLike(node)) return node.text;
  throw new Error(`${call.getSourceFile().fileName}: ${call.getText()} needs its texts written out.`);
}

/** Every text that one part of the repository asks for, by its key. The catalogues are held to this. */
export function textsInSource(root: string, part: keyof typeof PARTS): Map<string, SourceText> {
  const found = new Map<string, SourceText>();
  const patterns = PARTS[part].map((folder) => `${folder}/**/*.{ts,tsx}`);
  for (const file of globSync(patterns, { cwd: root, ignore: '**/*.test.ts' }).sort()) {
    const code = readFileSync(`${root}/${file}`, 'utf8');
    const visit = (node: ts.Node): void => {
      const key = ts.isTaggedTemplateExpression(node) ? templateKey(node) : undefined;
      if (key !== undefined && !found.has(key)) found.set(key, { file });
      if (ts.isCallExpression(node) && node.arguments.length > 2 && node.expression.getText() === 'plural')
        found.set(literal(node.arguments[2], node), { file, one: literal(node.arguments[1], node) });
      ts.forEachChild(node, visit);
    };
    if (/@teal\/i18n|\/rich'|\/translate\.ts/.test(code))
      visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
  }
  return found;
}
