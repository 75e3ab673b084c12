const TOKEN = /"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/gs;

/** Indents valid JSON text without parsing it, so that every number keeps its digits. */
export function formatJson(text: string): string {
  let depth = 0;
  const newline = (): string => `\n${'  '.repeat(Math.max(depth, 0))}`;
  return (text.match(TOKEN) ?? [])
    .map((token) => {
      switch (token) {
        case '{':
        case '[':
          depth += 1;
          return token + newline();
        case '}':
        case ']':
          depth -= 1;
          return newline() + token;
        case ',':
          return token + newline();
        case ':':
          return ': ';
        default:
          return token;
      }
    })
    .join('');
}
