function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); ; end = json.indexOf('"', end + 1)) {
    let slashes = 0;
    while (json[end - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return end;
  }
}

/**
 * The source of each item of a valid JSON array, or of each key and value in turn of an object. `JSON.parse` would
 * round long numbers, and before Node 22 cannot give their text.
 */
export function jsonSources(json: string): string[] {
  const sources: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < json.length; at++) {
    const sign = json[at];
    if (sign === '"') at = endOfString(json, at);
    else if (sign === '{' || sign === '[') start = depth++ === 0 ? at + 1 : start;
    else if (sign === '}' || sign === ']' ? --depth === 0 : depth === 1 && (sign === ',' || sign === ':')) {
      const source = json.slice(start, at).trim();
      if (source !== '') sources.push(source);
      start = at + 1;
    }
  }
  return sources;
}

export function jsonString(source: string): string {
  return source.includes('\\') ? (JSON.parse(source) as string) : source.slice(1, -1);
}
