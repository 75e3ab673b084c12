export interface JsonSize {
  /** The items of all arrays and the members of all objects. */
  readonly values: number;
  readonly objects: number;
  /** Those of the largest object. */
  readonly members: number;
  /** The levels of arrays and objects inside the outermost. */
  readonly depth: number;
}

/** Far beyond any limit, and what keeps the count of members from growing with a body of nothing but brackets. */
const DEEPEST_COUNTED = 1000;

/** Where the string that opens at `start` closes. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** Measures JSON without building it. It does not check the syntax. */
export function measureJson(text: string): JsonSize {
  const outer: number[] = [];
  let [values, objects, members, depth, own, isAtStart] = [0, 0, 0, 0, 0, false];
  for (let at = 0; at < text.length && depth < DEEPEST_COUNTED; at++) {
    const sign = text.charAt(at);
    if (sign <= ' ') continue;
    const closes = sign === ']' || sign === '}';
    if (sign === ',' || (isAtStart && !closes)) values++;
    if (sign === '{') objects++;
    isAtStart = sign === '[' || sign === '{';
    if (isAtStart) {
      depth = Math.max(depth, outer.push(own) - 1);
      own = 0;
    } else if (closes) own = outer.pop() ?? 0;
    else if (sign === ':') members = Math.max(members, ++own);
    else if (sign === '"') at = endOfString(text, at);
  }
  return { values, objects, members, depth };
}
