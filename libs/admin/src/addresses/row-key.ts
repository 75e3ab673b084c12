/** A row by its key's value, by the values of a key of several columns, or by the `id` that the API gives it. */
export type RowKey = KeyValue | readonly KeyValue[] | { readonly rowId: string };
type KeyValue = string | number | bigint;

const utf8 = new TextEncoder();

/** One part of a row's id. Each byte outside [A-Za-z0-9-] is written "_XX", and an empty part is "_". */
export function encodeKeyPart(text: string): string {
  if (text === '') return '_';
  return text.replace(/[^A-Za-z0-9-]+/g, (run) =>
    Array.from(utf8.encode(run), (byte) => `_${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(''),
  );
}

export function idOfKey(key: RowKey): string {
  const { rowId } = Object(key) as { rowId?: unknown };
  if (typeof rowId === 'string') return encodeURIComponent(rowId);
  const parts: unknown[] = [key].flat();
  if (parts.length === 0 || parts.some((part) => !['string', 'number', 'bigint'].includes(typeof part)))
    throw new TypeError("A row's address needs its key: a text or a number, a list of them, or { rowId }.");
  return parts.map((part) => encodeKeyPart(String(part))).join('~');
}
