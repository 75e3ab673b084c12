import { createHash } from 'node:crypto';
import { quoteName } from '@teal/model/quote';

export { quoteName, quoteTable } from '@teal/model/quote';

/** PostgreSQL cuts longer names short. */
export const NAME_BYTES = 63;

export function quoteNames(names: readonly string[]): string {
  return names.map(quoteName).join(', ');
}

/** Reads the same whatever `standard_conforming_strings` says. */
export function quoteText(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}

export function quoteBody(body: string): string {
  let tag = '$teal$';
  while (body.includes(tag)) tag = `${tag.slice(0, -1)}_$`;
  return `${tag}\n${body}\n${tag}`;
}

export function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/** Cuts a name as PostgreSQL would, leaving room for a suffix. */
export function fitName(name: string, suffix = ''): string {
  const characters = [...name];
  while (Buffer.byteLength(characters.join('') + suffix) > NAME_BYTES) characters.pop();
  return characters.join('') + suffix;
}

/** The name that PostgreSQL gives a serial column's sequence. TypeORM knows such a column by it. */
export function sequenceName(table: string, column: string): string {
  const [first, second] = [[...table], [...column]];
  const name = (): string => `${first.join('')}_${second.join('')}_seq`;
  while (Buffer.byteLength(name()) > NAME_BYTES) (first.length > second.length ? first : second).pop();
  return name();
}
