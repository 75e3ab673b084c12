const SPACE = /[ \t\n\r]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

class Reader {
  at = 0;

  constructor(private readonly text: string) {}

  /** Takes the sign if it comes next, and the space before it in any case. */
  sign(sign: string): boolean {
    if (this.text.charAt(this.at) <= ' ') this.take(SPACE);
    if (this.text[this.at] !== sign) return false;
    this.at++;
    return true;
  }

  scalar(): boolean {
    return this.sign('"') ? this.restOfString() : this.take(LITERAL);
  }

  key(): boolean {
    return this.sign('"') && this.restOfString() && this.sign(':');
  }

  end(): boolean {
    return this.take(SPACE) && this.at === this.text.length;
  }

  private restOfString(): boolean {
    do this.take(PLAIN);
    while (this.take(ESCAPE));
    return this.text[this.at] === '"' && this.sign('"');
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}

/**
 * Where a text stops being JSON, or undefined if it is JSON. `JSON.parse` would build the value, which for a text of
 * many small parts takes many times its size in memory.
 */
export function jsonFaultAt(text: string): number | undefined {
  const reader = new Reader(text);
  let inObject = new Uint8Array(64);
  let depth = 0;
  for (;;) {
    if (depth > 0 && inObject[depth - 1] === 1 && !reader.key()) return reader.at;
    const opensObject = reader.sign('{');
    if (!opensObject && !reader.sign('[')) {
      if (!reader.scalar()) return reader.at;
    } else if (!reader.sign(opensObject ? '}' : ']')) {
      if (depth === inObject.length) inObject = Buffer.concat([inObject], 2 * depth);
      inObject[depth++] = Number(opensObject);
      continue;
    }
    while (depth > 0 && reader.sign(inObject[depth - 1] === 1 ? '}' : ']')) depth--;
    if (depth === 0) return reader.end() ? undefined : reader.at;
    if (!reader.sign(',')) return reader.at;
  }
}

/** Up to here the memory does not matter, and `JSON.parse` is faster. */
const LONGEST_PARSED = 100_000;

export function isJson(text: string): boolean {
  if (text.length > LONGEST_PARSED) return jsonFaultAt(text) === undefined;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
