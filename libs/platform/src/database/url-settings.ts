import pg from 'pg';

export interface UrlSettings {
  /** Each as `name = value`, for `SET LOCAL`. */
  readonly settings: string[];
  /** What only the start of a connection can take. */
  readonly rest: string[];
}

/** `SET` would take a quoted list for one schema's name. */
function schemaList(path: string): string {
  const names = (path.match(/"(?:[^"]|"")*"|[^\s,]+/g) ?? ['']).map((name) =>
    name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.toLowerCase(),
  );
  return names.map(pg.escapeLiteral).join(', ');
}

/** Reads a URL's `options` as the server does: words, in which a backslash protects the next character. */
export function readUrlSettings(options = ''): UrlSettings {
  const words = (options.match(/(?:\\.|[^\s\\])+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
  const found: UrlSettings = { settings: [], rest: [] };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '-c') word += words.shift() ?? '';
    const [, given, value = ''] = /^-[c-]([^=]+)=(.*)$/s.exec(word) ?? [];
    const name = given?.replaceAll('-', '_').toLowerCase();
    // A transaction's defaults have been read by the time that it can set anything.
    if (name === undefined || name.startsWith('default_transaction_')) found.rest.push(word);
    else {
      const sql = name === 'search_path' ? schemaList(value) : pg.escapeLiteral(value);
      found.settings.push(`${pg.escapeIdentifier(name)} = ${sql}`);
    }
  }
  return found;
}
