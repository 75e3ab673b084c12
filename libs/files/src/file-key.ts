import { randomUUID } from 'node:crypto';
import { extname } from 'node:path';

const KEY = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\/([^/\\]+)$/;
const ID_LENGTH = 37;
const LONGEST_NAME = 150;

/** `<uuid>/<name>`, with a name that is safe as a part of a path in any storage. */
export function newFileKey(given: string, maxLength = Infinity): string {
  const name =
    (given.toWellFormed().normalize().split(/[/\\]/).at(-1) ?? '')
      .replace(/[\p{Cc}\p{Bidi_Control}:*?"<>|]/gu, '_')
      .replace(/^[.\s]+|[.\s]+$/g, '') || 'file';
  const room = Math.min(LONGEST_NAME, maxLength - ID_LENGTH);
  const ending = extname(name).length <= 10 ? extname(name) : '';
  const stem = Array.from(name.slice(0, name.length - ending.length)).slice(
    0,
    Math.max(1, room - ending.length),
  );
  return `${randomUUID()}/${stem.join('')}${ending}`;
}

/** Undefined for text that Teal did not make, such as a path that the application keeps in the same column. */
export function fileNameOf(key: string): string | undefined {
  const name = KEY.exec(key)?.[1];
  return name?.startsWith('.') ? undefined : name;
}
