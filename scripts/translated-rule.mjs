// A lint rule: what people read in the portal goes through `t`, and on a server never once for all readers.
const TAGS = new Set(['t', 'rich', 'sql']);
const SENTENCE = /^(\p{Lu}|["“]|\0).* \p{Ll}{2}.*[.?…]$/su;
const WORDS = /^\p{Lu}\p{Ll}+(?![\p{L}\d_/])|(^|[ \0])\p{Ll}{2,} [\p{Ll}\0]|\0 \p{Ll}{3,}/u;
const KEYS = /^(Enter|Escape|Tab|Backspace|Ctrl|Shift|Alt|Teal)$/;
const NOT_SHOWN = /^(className|style|key|id|rel|d|autoComplete|queryKey|transform|accept)$/;

const nameOf = (node) => node?.name ?? node?.property?.name;
const isTranslating = (node) =>
  (node.type === 'TaggedTemplateExpression' &&
    (nameOf(node.tag) === 't' || nameOf(node.tag.callee) === 'tAs')) ||
  (node.type === 'CallExpression' && nameOf(node.callee) === 'plural' && node.arguments.length > 2);

/** Whether it is for a developer or an operator, who reads it in a log or a terminal. */
function isForTerminal(node) {
  if (node.type === 'CallExpression') return /^(log|console)$/.test(nameOf(node.callee.object) ?? '');
  if (node.type !== 'NewExpression') return false;
  return /^(Type|Range)?Error$/.test(nameOf(node.callee)) || /^(setup|usage)$/.test(node.arguments[0]?.value);
}

function isExempt(node, ancestors) {
  const { parent } = node;
  if (parent.type === 'TaggedTemplateExpression')
    return TAGS.has(nameOf(parent.tag)) || isTranslating(parent);
  if (isTranslating(parent) && parent.arguments.indexOf(node) < 3) return true;
  if (nameOf(parent.callee) === 'tAs' || parent.directive || parent.key === node) return true;
  if (/^(TSLiteralType|SwitchCase|Import|Export)/.test(parent.type) || /^[=!]==$/.test(parent.operator))
    return true;
  return ancestors.some(
    (each) =>
      isForTerminal(each) ||
      (/^(JSXAttribute|Property)$/.test(each.type) && NOT_SHOWN.test(nameOf(each.name ?? each.key) ?? '')),
  );
}

export const translated = {
  meta: { schema: [{ enum: ['browser', 'server'] }] },
  create(context) {
    const inBrowser = context.options[0] === 'browser';
    const above = (node) => context.sourceCode.getAncestors(node);
    const loose = (node) => context.report({ node, message: 'People read this; put it in t`…`.' });
    function check(node, text) {
      const isProse = SENTENCE.test(text) || (inBrowser && WORDS.test(text) && !KEYS.test(text));
      if (isProse && !isExempt(node, above(node))) loose(node);
    }
    function checkPlace(node) {
      if (!inBrowser && isTranslating(node) && !above(node).some(({ type }) => type.includes('Function')))
        context.report({
          node,
          message: 'This is translated once, as the server starts; put it in a function.',
        });
    }
    return {
      Literal: (node) => typeof node.value === 'string' && check(node, node.value),
      TemplateLiteral: (node) => check(node, node.quasis.map(({ value }) => value.cooked).join('\0')),
      JSXText: (node) =>
        /\p{L}{2}/u.test(node.value) &&
        !KEYS.test(node.value.trim()) &&
        !/^(code|kbd)$/.test(nameOf(node.parent.openingElement?.name) ?? '') &&
        loose(node),
      TaggedTemplateExpression: checkPlace,
      CallExpression: checkPlace,
    };
  },
};
